import { MortiseError } from "../errors";
import { formatCount } from "../wording";

const MIB = 2 ** 20;
const GIB = 2 ** 30;

/** Of a text file, after any decompression. Its table must fit in 4 GiB. */
export const MAX_TEXT_BYTES = 16 * GIB;
/** Of what has to be in memory at once: a file in a zip archive, or an Arrow or Parquet file in gzip. */
export const MAX_UNPACKED_BYTES = 1.5 * GIB;
/** Of the rectangle that a sheet's values span. */
export const MAX_SHEET_CELLS = 100_000_000;
/** Of one CSV row or JSON record, and so of one field. */
export const MAX_ROW_BYTES = 64 * MIB;
/** As many as a spreadsheet has. The fields of nested objects count too. */
export const MAX_COLUMNS = 16_384;
export const MAX_NESTING = 64;

export function formatBytes(bytes: number): string {
  return bytes >= GIB ? `${Number((bytes / GIB).toFixed(1))} GiB` : `${Math.round(bytes / MIB)} MiB`;
}

export function tooLarge(name: string, limit: number, when: "" | " when unpacked" = ""): MortiseError {
  return new MortiseError("LIMIT_EXCEEDED", `${name} is too large${when}: the limit is ${formatBytes(limit)}.`);
}

export function tooManyColumns(name: string): MortiseError {
  const limit = formatCount(MAX_COLUMNS);
  return new MortiseError("LIMIT_EXCEEDED", `${name} has too many columns: the limit is ${limit}.`);
}

export function tooDeep(name: string): MortiseError {
  return new MortiseError("LIMIT_EXCEEDED", `${name} is nested too deeply: the limit is ${MAX_NESTING} levels.`);
}
