import { ChevronRight, Ellipsis, Info, Pencil, Rows3, SlidersHorizontal, Trash2, TriangleAlert } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { LoadNote } from "../../formats/load-options";
import { countOf } from "../../wording";
import { closeDialog, openDialog } from "../state/dialog";
import { showTable } from "../state/result";
import { dropTable, type PageTable, renameTable, useTables } from "../state/tables";
import { reportError } from "../state/toasts";
import { IconButton } from "../widgets/button";
import { TextInput } from "../widgets/fields";
import { FormDialog } from "../widgets/form-dialog";
import { Menu, MenuItem, MenuSeparator } from "../widgets/menu";
import { ColumnList } from "./column-list";
import { openImportOptions, weightiestNote } from "./load-messages";

function RenameDialog({ name }: { readonly name: string }): ReactElement {
  const [newName, setNewName] = useState(name);
  return (
    <FormDialog
      title={`Rename ${name}`}
      description="Queries that use the old name are not changed."
      submitLabel="Rename"
      canSubmit={newName.trim() !== ""}
      onSubmit={() => renameTable(name, newName.trim())}
      onClose={closeDialog}
    >
      <TextInput aria-label="Table name" value={newName} onChange={setNewName} />
    </FormDialog>
  );
}

function NotesButton({
  tableName,
  notes,
}: {
  readonly tableName: string;
  readonly notes: readonly LoadNote[];
}): ReactElement {
  const { message, choices } = weightiestNote(notes);
  return (
    <button
      type="button"
      className="table-notes"
      data-warning={choices !== undefined}
      onClick={() => openImportOptions(tableName)}
    >
      {choices ? <TriangleAlert aria-hidden /> : <Info aria-hidden />}
      <span>{countOf(notes.length, "load note")}</span>
      <span className="table-notes-first">{message}</span>
    </button>
  );
}

/** A new table may lie below the fold. */
function reveal(heading: HTMLElement | null): void {
  if (!useTables.getState().isRestoring) heading?.scrollIntoView({ block: "nearest" });
}

interface TableItemProps {
  readonly table: PageTable;
  /** Holds until the person opens or closes the table. */
  readonly isOpenByDefault: boolean;
}

export function TableItem({ table, isOpenByDefault }: TableItemProps): ReactElement {
  const { name, kind, rowCount, origin } = table;
  const [isOpen = isOpenByDefault, setIsOpen] = useState<boolean>();
  const notes = origin?.notes ?? [];
  return (
    <li ref={reveal}>
      <div className="table-heading">
        <button
          type="button"
          className="table-name"
          aria-expanded={isOpen}
          title={origin ? `${name}, from ${origin.fileName}` : name}
          onClick={() => setIsOpen(!isOpen)}
        >
          <ChevronRight aria-hidden />
          <span className="table-label grow">
            <span className="truncate">{name}</span>
            <span className="table-size numeric">
              {rowCount === undefined ? (kind === "view" ? "view" : "on Spark") : countOf(rowCount, "row")}
            </span>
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
      {notes.some(({ choices }) => isOpen || choices) && <NotesButton tableName={name} notes={notes} />}
      {isOpen && <ColumnList fields={table.fields} tableName={name} />}
    </li>
  );
}
