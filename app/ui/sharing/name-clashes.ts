/** A table that comes with a link may have the name of one that is here. These keep the link's SQL as it was written. */

import { sameName } from "../../plan/catalog";
import { quoteName } from "../../sql/quote";
import { describeColumns } from "../../workspace/describe-query";
import { retarget, tablesReadBy } from "../../workspace/table-references";
import { updateQuery, useQueries } from "../state/queries";
import { localSession } from "../state/session";
import { dropTable, findTable, freeTableName, type PageTable, renameTable, useTables } from "../state/tables";

function shapeOf({ kind, rowCount, fields }: PageTable): string {
  return JSON.stringify([kind, rowCount, describeColumns(fields)]);
}

async function holdSameRows(a: PageTable, b: PageTable): Promise<boolean> {
  if (shapeOf(a) !== shapeOf(b)) return false;
  const difference = `SELECT * FROM ${quoteName(a.name)} EXCEPT ALL SELECT * FROM ${quoteName(b.name)} LIMIT 1`;
  // Tables that are too large to compare count as different.
  return localSession()
    .fetchRows(difference)
    .then(
      (rows) => rows.length === 0,
      () => false,
    );
}

/** Drops a table that was just loaded if the table `wanted` holds the same rows. Gives the name of the one to read. */
export async function dropIfCopy(loaded: string, wanted: string): Promise<string> {
  const [copy, own] = [findTable(loaded), findTable(wanted)];
  if (!copy || !own || copy === own || !(await holdSameRows(copy, own))) return loaded;
  await dropTable(loaded);
  return wanted;
}

/** A view would go on reading the name, and so get other rows. */
export function canSwapNames(names: readonly string[]): boolean {
  const readByViews = useTables.getState().tables.flatMap(({ sql }) => (sql === undefined ? [] : tablesReadBy(sql)));
  return !names.some((name) => readByViews.some((read) => sameName(read, name)));
}

/** Every query but `exceptId` goes on reading the rows that it read before. */
export async function swapNames(a: string, b: string, exceptId: string): Promise<void> {
  const spare = freeTableName(a);
  await renameTable(a, spare);
  await renameTable(b, a);
  await renameTable(spare, b);
  const swapped = new Map([
    [a, b],
    [b, a],
  ]);
  for (const { id, sql } of useQueries.getState().tabs) {
    if (id !== exceptId) updateQuery({ sql: retarget(sql, swapped) }, id);
  }
}
