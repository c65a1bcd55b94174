import type { Table } from "../../columns/table";
import { formatValue } from "../../columns/text/format-value";
import { type DataType, isNested } from "../../columns/types";
import { guardFormula } from "../export-formats";
import { doubleText, jsonSpeller, type Speller } from "../json/json-text";
import { valueBatches, type WriteContext } from "../writing";

/** NULL is an empty field, and empty text is a pair of quotes. Nested values are JSON. */
export async function writeCsv(
  table: Table,
  separator: string,
  guardsFormulas: boolean,
  context: WriteContext,
): Promise<void> {
  // A spreadsheet may split at any usual separator, and a formula must not start a cell then either.
  // A file of one column does not show its separator, so a reader may take any.
  const separators = table.fields.length === 1 ? ",;\t|" : guardsFormulas ? ",;\t" : separator;
  // Without quotes, a row of spaces would be blank and a row that starts with # a comment.
  const special = new RegExp(`["\r\n${separators}]|^[\0- ]*$|^[#\ufeff]`);
  const quote = (text: string): string => (special.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const spellText = guardsFormulas ? (text: string): string => quote(guardFormula(text)) : quote;
  function spellerOf(type: DataType): Speller {
    if (type.kind === "string") return spellText as Speller;
    if (type.kind === "double") return doubleText as Speller;
    if (!isNested(type)) return (value) => formatValue(value, type);
    const spell = jsonSpeller(type);
    return (value) => quote(spell(value));
  }
  const spellers = table.fields.map(({ type }) => spellerOf(type));
  // Readers skip an empty line.
  const nullText = table.fields.length === 1 ? '""' : "";

  await context.emit(`${table.fields.map(({ name }) => spellText(name)).join(separator)}\n`);
  for await (const { rowCount, columns } of valueBatches(table, context)) {
    let text = "";
    for (let row = 0; row < rowCount; row++) {
      for (let column = 0; column < columns.length; column++) {
        const value = columns[column][row];
        text +=
          (value === null ? nullText : spellers[column](value)) + (column + 1 < columns.length ? separator : "\n");
      }
    }
    await context.emit(text);
  }
}
