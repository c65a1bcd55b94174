import type { Table } from "../../columns/table";
import { typeName, type Value } from "../../columns/types";
import { rowsOf, valueBatches, type WriteContext } from "../writing";
import { jsonSpeller, objectSpeller } from "./json-text";

/** Columns and rows stand apart, since a join can repeat a column name. */
export async function writeJson(table: Table, context: WriteContext): Promise<void> {
  const columns = table.fields.map(({ name, type }) => ({ name, type: typeName(type) }));
  const spellers = table.fields.map(({ type }) => jsonSpeller(type));
  const spellRow = (row: readonly Value[]): string =>
    `[${row.map((value, column) => spellers[column](value)).join(",")}]`;
  await context.emit(`{"columns":${JSON.stringify(columns)},"rows":[`);
  let separator = "\n";
  for await (const batch of valueBatches(table, context)) {
    await context.emit(separator + rowsOf(batch).map(spellRow).join(",\n"));
    separator = ",\n";
  }
  await context.emit(table.rowCount > 0 ? "\n]}\n" : "]}\n");
}

export async function writeJsonLines(table: Table, context: WriteContext): Promise<void> {
  const spellRow = objectSpeller(table.fields);
  for await (const batch of valueBatches(table, context))
    await context.emit(`${rowsOf(batch).map(spellRow).join("\n")}\n`);
}
