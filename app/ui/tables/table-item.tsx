import { ChevronRight, Ellipsis, Info, Pencil, Rows3, SlidersHorizontal, Trash2, TriangleAlert } from "lucide-react";
import { type ReactElement, useState } from "react";

import { closeDialog, openDialog } from "../state/dialog";
import { showTable } from "../state/result";
import { dropTable, type PageTable, renameTable } from "../state/tables";
import { messageOf, reportError } from "../state/toasts";
import { Button, IconButton } from "../widgets/button";
import { Dialog } from "../widgets/dialog";
import { Notice } from "../widgets/feedback";
import { TextInput } from "../widgets/fields";
import { countOf } from "../widgets/format";
import { Menu, MenuItem, MenuSeparator } from "../widgets/menu";
import { openImportOptions } from "./add-files";
import { ColumnList } from "./column-list";

function RenameDialog({ name }: { readonly name: string }): ReactElement {
  const [newName, setNewName] = useState(name);
  const [problem, setProblem] = useState<string>();
  function rename(): void {
    renameTable(name, newName.trim()).then(closeDialog, (error) => setProblem(messageOf(error)));
  }
  return (
    <Dialog
      title={`Rename ${name}`}
      description="Queries that use the old name are not changed."
      size="small"
      onClose={closeDialog}
    >
      <form className="row" action={rename}>
        <TextInput className="grow" aria-label="Table name" value={newName} onChange={setNewName} />
        <Button type="submit" variant="primary" disabled={newName.trim() === ""}>
          Rename
        </Button>
      </form>
      {problem && <Notice tone="danger">{problem}</Notice>}
    </Dialog>
  );
}

export function TableItem({ table }: { readonly table: PageTable }): ReactElement {
  const { name, kind, rowCount, origin } = table;
  const [isOpen, setIsOpen] = useState(true);
  const notes = origin?.notes ?? [];
  const needsChoice = notes.some(({ choices }) => choices);

  return (
    <li className="table-item">
      <div className="table-heading">
        <button
          type="button"
          className="table-name"
          aria-expanded={isOpen}
          title={origin?.fileName}
          onClick={() => setIsOpen(!isOpen)}
        >
          <ChevronRight aria-hidden />
          <span className="grow truncate">{name}</span>
          <span className="table-size numeric">
            {rowCount === undefined ? (kind === "view" ? "view" : "on Spark") : countOf(rowCount, "row")}
          </span>
        </button>
        <Menu trigger={<IconButton icon={Ellipsis} size="small" label={`Options for ${name}`} />}>
          <MenuItem icon={Rows3} onSelect={() => showTable(name)}>
            Show rows
          </MenuItem>
          {origin && (
            <MenuItem icon={SlidersHorizontal} onSelect={() => openImportOptions(name)}>
              Import options…
            </MenuItem>
          )}
          <MenuItem icon={Pencil} onSelect={() => openDialog(<RenameDialog name={name} />)}>
            Rename…
          </MenuItem>
          <MenuSeparator />
          <MenuItem icon={Trash2} danger onSelect={() => dropTable(name).catch(reportError)}>
            Remove
          </MenuItem>
        </Menu>
      </div>
      {notes.length > 0 && (
        <button
          type="button"
          className="column-item table-notes"
          data-warning={needsChoice}
          onClick={() => openImportOptions(name)}
        >
          {needsChoice ? <TriangleAlert aria-hidden /> : <Info aria-hidden />}
          {countOf(notes.length, "load note")}
        </button>
      )}
      {isOpen && <ColumnList fields={table.fields} tableName={name} />}
    </li>
  );
}
