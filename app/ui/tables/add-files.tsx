import type { LoadedTable } from "../../database/session";
import { tableNameOf } from "../../database/table-name";
import type { LoadNote } from "../../formats/load-options";
import { WORKSPACE_EXTENSION } from "../../workspace/shared-query";
import { isWaiting, useRecipe } from "../sharing/recipe-state";
import { ImportDialog } from "../shell/parts";
import { openDialog } from "../state/dialog";
import { activeQuery } from "../state/queries";
import { useResult } from "../state/result";
import { runIfHarmless } from "../state/run-if-harmless";
import { dropTable, findTable, freeTableName, loadTable, renameTable, waitForTables } from "../state/tables";
import { dismissErrors, isCancellation, messageOf, reportError, showToast } from "../state/toasts";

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

async function replaceTable(oldName: string, newName: string): Promise<void> {
  if (!findTable(newName)) return;
  await dropTable(oldName);
  await renameTable(newName, oldName);
  await runIfHarmless();
}

/** A file never replaces a table unasked: January's sales.csv and February's are different tables. */
async function addFile(file: File): Promise<void> {
  const wanted = tableNameOf(file.name);
  const name = freeTableName(wanted);
  try {
    announceNotes(await loadTable({ name, fileName: file.name, content: file }));
  } catch (error) {
    return reportLoadFailure(error, file);
  }
  if (name === wanted) return;
  showToast({
    message: `There is a table ${wanted} already, so this one is ${name}.`,
    action: { label: `Replace ${wanted}`, run: () => replaceTable(wanted, name).catch(reportError) },
  });
}

/** Takes whatever was dropped, picked or pasted. */
export async function addFiles(files: readonly File[]): Promise<void> {
  dismissErrors();
  await waitForTables(({ isRestoring }) => !isRestoring);
  const workspaces = files.filter(({ name }) => name.toLowerCase().endsWith(WORKSPACE_EXTENSION));
  const tables = files.filter((file) => !workspaces.includes(file));
  try {
    for (const file of workspaces) await (await import("../sharing/workspace-files")).openWorkspaceFile(file);
    if (tables.length > 0 && isWaiting(useRecipe.getState().recipe, activeQuery().id)) {
      return await (await import("../sharing/recipe-files")).offerFiles(tables);
    }
  } catch (error) {
    reportError(error);
  }
  await Promise.all(tables.map(addFile));
  if (useResult.getState().failure?.error.code === "UNKNOWN_TABLE") await runIfHarmless();
}
