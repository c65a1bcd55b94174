/** Files that are dropped while a link waits for its tables. */
import type { LoadedTable } from "../../database/session";
import { tableNameOf } from "../../database/table-name";
import type { LoadOptions } from "../../formats/load-options";
import { assignTables, fitOf, MIN_FIT } from "../../workspace/recipe";
import type { SharedTable } from "../../workspace/shared-query";
import { freeName } from "../../workspace/table-names";
import { localSession } from "../state/session";
import { freeTableName, loadTable, useTables } from "../state/tables";
import { announceNotes, reportLoadFailure } from "../tables/add-files";
import { advance, isSettled } from "./open-link";
import { bind, updateRecipe } from "./recipe-state";

/** The sender's load options for the table that this file turns out to be: for a workbook, those of each sheet. */
async function optionsFor(file: File, needs: readonly SharedTable[]): Promise<LoadOptions[]> {
  if (needs.every(({ options }) => !options)) return [{}];
  const bestByPart = new Map<string | undefined, { readonly fit: number; readonly options: LoadOptions }>();
  for (const needed of needs) {
    const { options = {} } = needed;
    const preview = await localSession()
      .preview(file, options)
      .catch(() => undefined);
    const fit = preview ? fitOf(needed, preview.detected.columns) : 0;
    const part = preview?.detected.part;
    if (fit >= MIN_FIT && fit > (bestByPart.get(part)?.fit ?? 0)) bestByPart.set(part, { fit, options });
  }
  return bestByPart.size > 0 ? [...bestByPart.values()].map(({ options }) => options) : [{}];
}

async function loadFor(file: File, needs: readonly SharedTable[]): Promise<LoadedTable[]> {
  const loaded: LoadedTable[] = [];
  try {
    for (const options of await optionsFor(file, needs)) {
      // The needed names stay free until it is known which table is which.
      const taken = [...needs, ...useTables.getState().tables].map(({ name }) => name);
      const wanted = tableNameOf(file.name);
      const name = freeTableName(freeName(wanted, taken));
      loaded.push(...(await loadTable({ name, fileName: file.name, options, content: file })));
    }
  } catch (error) {
    reportLoadFailure(error, file);
  }
  return loaded;
}

export function offerFiles(files: readonly File[]): Promise<void> {
  return advance(async (recipe) => {
    // A new file takes over from a table that only happened to be here.
    const needs = recipe.shared.tables.filter(
      (needed) => !isSettled(recipe, needed) || recipe.bindings.get(needed.name)?.from === "page",
    );
    const offered: { readonly name: string; readonly fields: LoadedTable["fields"]; readonly table: LoadedTable }[] =
      [];
    for (const file of files) {
      const tables = await loadFor(file, needs);
      // It is the file's own name that hints at the table, not the one it was loaded under.
      offered.push(
        ...tables.map((table) => ({
          name: tables.length > 1 ? table.name : tableNameOf(file.name),
          fields: table.fields,
          table,
        })),
      );
    }
    const { chosen, isAmbiguous } = assignTables(needs, offered);
    const unplaced = offered.filter((candidate) => ![...chosen.values()].includes(candidate));
    const unfilled = needs.filter(({ name }) => !chosen.has(name) && !recipe.bindings.has(name));
    // With one file and one table left, they belong together, however their columns are named.
    if (unplaced.length === 1 && unfilled.length === 1) chosen.set(unfilled[0].name, unplaced[0]);
    for (const [name, { table }] of chosen) bind(name, { table: table.name, from: "file" });
    updateRecipe((current) => ({ isAmbiguous: isAmbiguous || current.isAmbiguous }));
    announceNotes(offered.map(({ table }) => table));
  });
}
