/** Files that are dropped while a link waits for its tables. */
import type { LoadedTable } from "../../database/session";
import { tableNameOf } from "../../database/table-name";
import { assignTables, optionsFor } from "../../workspace/recipe";
import type { SharedTable } from "../../workspace/shared-query";
import { freeName } from "../../workspace/table-names";
import { loadTable } from "../state/loading";
import { localSession } from "../state/session";
import { freeTableName, useTables } from "../state/tables";
import { announceNotes, reportLoadFailure } from "../tables/load-messages";
import { advance, isSettled } from "./open-link";
import { bind, updateRecipe } from "./recipe-state";

async function loadFor(file: File, needs: readonly SharedTable[]): Promise<LoadedTable[]> {
  const loaded: LoadedTable[] = [];
  try {
    for (const options of await optionsFor(localSession(), file, needs)) {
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
