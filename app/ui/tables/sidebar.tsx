import { Link2, Plus, X } from "lucide-react";
import type { ReactElement } from "react";
import { ClusterTables, UrlDialog } from "../shell/parts";
import { openDialog } from "../state/dialog";
import { useLocalServer } from "../state/local-server";
import { type PendingLoad, useTables } from "../state/tables";
import { Button, IconButton } from "../widgets/button";
import { ProgressBar } from "../widgets/feedback";
import { chooseFiles } from "./file-drop";
import { StatusFooter } from "./status-footer";
import { TableItem } from "./table-item";
import "./sidebar.css";

/** The latest tables show their columns, and older ones fold away. */
const OPEN_TABLES = 4;

function LoadItem({ load }: { readonly load: PendingLoad }): ReactElement {
  const { name, fraction, controller } = load;
  return (
    <li className="load-item">
      <div className="row">
        <span className="grow truncate muted">Loading {name}…</span>
        <IconButton icon={X} size="small" label={`Stop loading ${name}`} onClick={() => controller.abort()} />
      </div>
      <ProgressBar label={`Loading ${name}`} fraction={fraction} />
    </li>
  );
}

export function Sidebar(): ReactElement {
  const { tables, loads, isRestoring } = useTables();
  const hasSpark = useLocalServer((state) => state.server?.spark !== undefined);
  return (
    <aside className="sidebar" aria-label="Tables">
      <div className="sidebar-actions row">
        <Button icon={Plus} onClick={chooseFiles}>
          Add files
        </Button>
        <IconButton
          variant="secondary"
          icon={Link2}
          label="Add a table from a URL"
          onClick={() => openDialog(<UrlDialog />)}
        />
      </div>
      <div className="sidebar-list">
        <h2 className="section-title">Tables</h2>
        {tables.length + loads.length === 0 && !isRestoring && (
          <p className="sidebar-empty small">Each file you add appears here, with its columns.</p>
        )}
        <ul>
          {tables.map((table, index) => (
            <TableItem key={table.name} table={table} isOpenByDefault={index >= tables.length - OPEN_TABLES} />
          ))}
          {loads.map((load) => (
            <LoadItem key={load.name} load={load} />
          ))}
        </ul>
        {hasSpark && <ClusterTables />}
      </div>
      <StatusFooter />
    </aside>
  );
}
