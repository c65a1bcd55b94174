import { tableNameOf } from "../../database/table-name";
import { WORKSPACE_EXTENSION } from "../../workspace/shared-query";
import { isWaiting, useRecipe } from "../sharing/recipe-state";
import { loadTable } from "../state/loading";
import { activeQuery } from "../state/queries";
import { useResult } from "../state/result";
import { runIfHarmless } from "../state/run-if-harmless";
import { dropTable, findTable, freeTableName, renameTable, waitForTables } from "../state/tables";
import { dismissErrors, reportError, showToast } from "../state/toasts";
import { announceNotes, reportLoadFailure } from "./load-messages";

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
