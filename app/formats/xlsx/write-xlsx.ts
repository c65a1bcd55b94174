// Written here because the libraries for it hold the whole sheet in memory.

import { strToU8, Zip, ZipDeflate } from "fflate";
import type { Table } from "../../columns/table";
import { formatValue } from "../../columns/text/format-value";
import { type DataType, type Field, isNested, type Value } from "../../columns/types";
import { MortiseError } from "../../errors";
import { countOf } from "../../wording";
import { jsonText } from "../json/json-text";
import { MAX_COLUMNS } from "../limits";
import { quoted } from "../wording";
import { rowsOf, valueBatches, type WriteContext } from "../writing";
import { END_SERIAL, FIRST_SERIAL, SERIAL_OF_1970 } from "./cell-formats";
import { PACKAGE_PARTS, SHEET_END, SHEET_PATH, STYLE, sheetStart } from "./package-parts";

const MAX_ROWS = 1_048_575;
const MAX_CELL_CHARACTERS = 32_767;
/** Without the zip64 extension. */
const MAX_SHEET_BYTES = 2 ** 32 - 1;
const EXACT_DIGITS = 15;
const MICROSECONDS_PER_DAY = 86_400e6;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\n": "\n", "\t": "\t" };

export async function writeXlsx(table: Table, context: WriteContext): Promise<void> {
  const { fields } = table;
  if (table.rowCount > MAX_ROWS)
    throw doesNotFit(countOf(MAX_ROWS, "row"), `the result has ${countOf(table.rowCount, "row")}`);
  if (fields.length > MAX_COLUMNS) throw doesNotFit(countOf(MAX_COLUMNS, "column"), "the result has more");
  const ready: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes.slice());
  });
  function addFile(path: string): ZipDeflate {
    const file = new ZipDeflate(path, { level: 3 });
    zip.add(file);
    return file;
  }
  for (const [path, xml] of Object.entries(PACKAGE_PARTS)) addFile(path).push(strToU8(xml), true);
  const sheet = addFile(SHEET_PATH);
  let sheetBytes = 0;
  async function write(xml: string, isLast: boolean = false): Promise<void> {
    const bytes = strToU8(xml);
    sheetBytes += bytes.length;
    if (sheetBytes > MAX_SHEET_BYTES) throw doesNotFit("4 GiB", "the result is larger");
    sheet.push(bytes, isLast);
    if (isLast) zip.end();
    for (const piece of ready.splice(0)) await context.emit(piece);
  }

  const letters = fields.map((_, column) => columnLetters(column));
  let rowNumber = 0;
  function rowXml(cells: readonly (string | undefined)[]): string {
    rowNumber++;
    const xml = cells.map((cell, column) =>
      cell === undefined ? "" : `<c r="${letters[column]}${rowNumber}"${cell}</c>`,
    );
    return `<row r="${rowNumber}">${xml.join("")}</row>`;
  }
  await write(
    sheetStart(fields.map(columnWidth)) +
      rowXml(fields.map(({ name }) => ` s="${STYLE.header}"${textCell(name, name)}`)),
  );
  const cellsOf = (row: readonly Value[]): (string | undefined)[] =>
    row.map((value, column) => (value === null ? undefined : cell(value, fields[column])));
  for await (const batch of valueBatches(table, context)) await write(rowsOf(batch).map(cellsOf).map(rowXml).join(""));
  await write(SHEET_END, true);
}

function doesNotFit(limit: string, actual: string): MortiseError {
  return new MortiseError(
    "LIMIT_EXCEEDED",
    `An xlsx sheet holds at most ${limit}, and ${actual}. Export CSV or Parquet instead.`,
  );
}

function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

function columnWidth({ name, type }: Field): number {
  return Math.max(Math.min(name.length + 2, 40), type.kind === "timestamp" || type.kind === "string" ? 20 : 12);
}

/** What follows the cell's address. A value that a spreadsheet would change goes in as text. */
function cell(value: Value, { name, type }: Field): string {
  if (type.kind === "boolean") return ` t="b"><v>${Number(value)}</v>`;
  if (type.kind === "date" || type.kind === "timestamp") {
    const serial = SERIAL_OF_1970 + Number(value) / (type.kind === "date" ? 1 : MICROSECONDS_PER_DAY);
    const isExact = type.kind === "date" || (value as bigint) % 1000n === 0n;
    if (isExact && serial >= FIRST_SERIAL && serial < END_SERIAL) return ` s="${STYLE[type.kind]}"><v>${serial}</v>`;
  }
  const text = isNested(type) ? jsonText(value, type) : formatValue(value, type);
  return isExactNumber(value, text, type) ? `><v>${text}</v>` : textCell(text, name);
}

function isExactNumber(value: Value, text: string, { kind }: DataType): boolean {
  if (kind === "double" || kind === "int") return Number.isFinite(value);
  return (
    (kind === "bigint" || kind === "decimal") &&
    text.replace(/\.?0*$|\D/g, "").replace(/^0+/, "").length <= EXACT_DIGITS
  );
}

/** An inline string is never taken for a formula. */
function textCell(text: string, column: string): string {
  if (text.length > MAX_CELL_CHARACTERS) {
    throw doesNotFit(
      `${countOf(MAX_CELL_CHARACTERS, "character")} in a cell`,
      `a value in column ${quoted(column)} has more`,
    );
  }
  const escaped = text.replace(
    /[&<>\ufffe\uffff]|[^ -\uffff]|_(?=x[\da-f]{4}_)/gi,
    (character) => ENTITIES[character] ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
  return ` t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is>`;
}
