/** What the page says about a load, and the way from there to the import options. */
import type { LoadedTable } from "../../database/session";
import { tableNameOf } from "../../database/table-name";
import type { LoadNote } from "../../formats/load-options";
import { ImportDialog } from "../shell/parts";
import { openDialog } from "../state/dialog";
import { findTable, freeTableName } from "../state/tables";
import { isCancellation, messageOf, showToast } from "../state/toasts";

export function openImportOptions(tableName: string): void {
  const origin = findTable(tableName)?.origin;
  if (origin) openDialog(<ImportDialog name={tableName} source={origin} />);
}

/** A choice is waiting, or rows were left out or did not fit. */
function needsAttention({ choices, kind }: LoadNote): boolean {
  return choices !== undefined || kind === "skipped-rows" || kind === "ragged-rows";
}

export function weightiestNote(notes: readonly LoadNote[]): LoadNote {
  return notes.find(({ choices }) => choices) ?? notes.find(needsAttention) ?? notes[0];
}

/** Every note stands in the table list. Only one that needs attention also interrupts. */
export function announceNotes(tables: readonly LoadedTable[]): void {
  for (const { name, notes } of tables) {
    if (!notes.some(needsAttention)) continue;
    const action = { label: "Review", run: () => openImportOptions(name) };
    showToast({ tone: "warning", title: name, message: weightiestNote(notes).message, action });
  }
}

export function reportLoadFailure(error: unknown, file: File): void {
  if (isCancellation(error)) return;
  const name = freeTableName(tableNameOf(file.name));
  const dialog = <ImportDialog name={name} source={{ fileName: file.name, file, options: {} }} />;
  showToast({
    tone: "danger",
    title: messageOf(error).includes(file.name) ? undefined : `${file.name} was not loaded`,
    message: messageOf(error),
    lasting: true,
    action: { label: "Import options", run: () => openDialog(dialog) },
  });
}
