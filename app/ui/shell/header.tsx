import { Database, Ellipsis, FileDown, History, Link2, Shapes } from "lucide-react";
import type { ReactElement } from "react";
import { closeDialog, openDialog } from "../state/dialog";
import { setTheme, type Theme, useTheme } from "../state/theme";
import { reportError } from "../state/toasts";
import { Button, IconButton } from "../widgets/button";
import { Dialog } from "../widgets/dialog";
import { Menu, MenuCheckbox, MenuItem, MenuLabel, MenuSeparator } from "../widgets/menu";
import { HistoryDialog, SampleList, ShareDialog, StorageDialog } from "./parts";
import { QueryTabs } from "./query-tabs";
import "./header.css";

const THEMES: readonly (readonly [Theme, string])[] = [
  ["system", "As the system"],
  ["light", "Light"],
  ["dark", "Dark"],
];

function SamplesDialog(): ReactElement {
  return (
    <Dialog
      title="Samples"
      description="Each opens in a new tab, beside your own work."
      size="large"
      onClose={closeDialog}
    >
      <SampleList onChosen={closeDialog} />
    </Dialog>
  );
}

function saveWorkspace(): void {
  import("../sharing/workspace-files").then((files) => files.saveWholeWorkspace()).catch(reportError);
}

export function Header(): ReactElement {
  const theme = useTheme((state) => state.theme);
  return (
    <header className="header">
      <h1 className="header-brand">
        <img src="./icon.svg" alt="" width={20} height={20} />
        Mortise
      </h1>
      <QueryTabs />
      <Button variant="ghost" icon={Shapes} onClick={() => openDialog(<SamplesDialog />)}>
        Samples
      </Button>
      <Button variant="ghost" icon={History} onClick={() => openDialog(<HistoryDialog />)}>
        History
      </Button>
      <Button icon={Link2} data-opens-panel onClick={() => openDialog(<ShareDialog />)}>
        Share
      </Button>
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label="More" />}>
        <MenuItem icon={FileDown} onSelect={saveWorkspace}>
          Save a workspace file
        </MenuItem>
        <MenuItem icon={Database} onSelect={() => openDialog(<StorageDialog />)}>
          Stored data…
        </MenuItem>
        <MenuSeparator />
        <MenuLabel>Theme</MenuLabel>
        {THEMES.map(([value, label]) => (
          <MenuCheckbox key={value} checked={theme === value} onChange={() => setTheme(value)}>
            {label}
          </MenuCheckbox>
        ))}
      </Menu>
    </header>
  );
}
