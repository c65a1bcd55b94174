import * as v from "valibot";
import type { DataType } from "../columns/types";
import { MortiseError } from "../errors";

export const FILE_FORMATS = ["csv", "json", "parquet", "arrow", "xlsx"] as const;
/** `csv` is any separated text, and `json` includes JSON Lines. */
type FileFormat = (typeof FILE_FORMATS)[number];

/** The types that a column can be told to have, beside DECIMAL(p,s). */
export const COLUMN_TYPES = ["STRING", "INT", "BIGINT", "DOUBLE", "BOOLEAN", "DATE", "TIMESTAMP"] as const;

/** A number format is named by example: a decimal point, or a decimal comma. Both allow thousands separators. */
export const NUMBER_FORMATS = ["1,234.5", "1.234,5"] as const;

/** Encodings worth offering in a list. Any label that `TextDecoder` knows is accepted. */
export const COMMON_ENCODINGS = [
  "utf-8",
  "utf-16le",
  "utf-16be",
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "windows-1253",
  "windows-1254",
  "windows-1255",
  "windows-1256",
  "windows-1257",
  "macintosh",
  "shift_jis",
  "euc-jp",
  "gbk",
  "big5",
  "euc-kr",
] as const;

const COLUMN_TYPE = new RegExp(`^(${COLUMN_TYPES.join("|")}|DECIMAL\\(\\s*\\d+\\s*(,\\s*\\d+\\s*)?\\))$`, "i");

const columnOptionsSchema = v.strictObject({
  type: v.optional(v.pipe(v.string(), v.regex(COLUMN_TYPE, `use ${COLUMN_TYPES.join(", ")} or DECIMAL(p,s)`))),
  /** One of NUMBER_FORMATS, or a Spark date pattern such as `d/M/yyyy`. */
  format: v.optional(v.pipe(v.string(), v.nonEmpty(), v.maxLength(100))),
});

/** Whatever is left out is detected. */
export const loadOptionsSchema = v.strictObject({
  format: v.optional(v.picklist(FILE_FORMATS)),
  /** The sheet of a workbook, or the file in a zip archive. The default is the first. */
  part: v.optional(v.string()),
  encoding: v.optional(v.string()),
  separator: v.optional(v.pipe(v.string(), v.regex(/^[\t -~]$/, "use one ASCII character"))),
  /** Empty text turns quoting off. */
  quote: v.optional(v.picklist(['"', "'", ""])),
  /** How a quote is written inside quotes. */
  escape: v.optional(v.picklist(["double", "backslash"])),
  /** The line that holds the column names, counted from 1; or 0 for none. */
  headerRow: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0))),
  /** These replace the usual markers, and are NULL in every column, text columns too. */
  nullMarkers: v.optional(v.pipe(v.array(v.pipe(v.string(), v.maxLength(100))), v.maxLength(100))),
  /** By the name that the column has in the table. */
  columns: v.optional(v.record(v.string(), columnOptionsSchema)),
});

export type ColumnOptions = v.InferOutput<typeof columnOptionsSchema>;
export type LoadOptions = v.InferOutput<typeof loadOptionsSchema>;

export function parseLoadOptions(options: unknown): LoadOptions {
  const result = v.safeParse(loadOptionsSchema, options ?? {});
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue);
  if (path === null) throw new MortiseError("INVALID_OPTION", "The load options must be an object.");
  const problem = issue.expected === "never" ? "does not exist" : `is not valid: ${issue.message}`;
  throw new MortiseError("INVALID_OPTION", `The load option ${path} ${problem}.`);
}

/** Something that a load assumed, changed or left out. */
export interface LoadNote {
  readonly kind:
    | "encoding"
    | "dialect"
    | "header"
    | "skipped-rows"
    | "ragged-rows"
    | "null-markers"
    | "converted"
    | "kept-as-text"
    | "ambiguous"
    | "other-parts";
  /** A whole sentence or two, naming the column and the first lines. */
  readonly message: string;
  readonly column?: string;
  /** Lines of the file, counted from 1: the first thousand, where there are more. */
  readonly lines?: readonly number[];
  /** Other ways to read `column`. Load again with `columns: { [column]: choice.options }` to take one. */
  readonly choices?: readonly { readonly label: string; readonly options: ColumnOptions }[];
}

/** What was removed from or done to a column's text, beyond a plain CAST. */
export type Cleanup =
  | "trim"
  | "null-markers"
  | "thousands-separator"
  | "decimal-comma"
  | "currency"
  | "accounting-negative"
  | "dash-for-zero"
  | "minus-sign"
  | "non-finite"
  | "loose-spelling"
  | "two-digit-year";

export interface DetectedColumn {
  readonly name: string;
  /** Its place in the file's rows, from 0. Columns with neither a name nor a value are left out of the table. */
  readonly position: number;
  readonly type: DataType;
  /** As in ColumnOptions. Absent for plain numbers and ISO dates, which a CAST reads. */
  readonly format?: string;
  readonly cleanups: readonly Cleanup[];
  /** The markers that were read as NULL, as the file spells them. */
  readonly nullMarkers: readonly string[];
}

export interface DetectedCsv {
  readonly separator: string;
  readonly quote: '"' | "'" | "";
  readonly escape: "double" | "backslash";
  /** Each separator is followed by a space that is no part of the value. */
  readonly spaceAfterSeparator: boolean;
  /** As in LoadOptions. */
  readonly headerRow: number;
  /** The line on which the data starts. */
  readonly firstDataLine: number;
  /** Some quoted value holds a line break. */
  readonly multiline: boolean;
  /** Some row has empty fields beyond the header's. */
  readonly trailingSeparators: boolean;
  /** Blank rows, comments and repeated headers that were left out below the header. */
  readonly skippedRowCount: number;
}

/** How a file was read, whether detected or told. */
export interface Detected {
  readonly format: FileFormat;
  readonly compression?: "gzip" | "zip";
  /** Every sheet or archived file that could be loaded, and the one that was. */
  readonly parts?: readonly string[];
  readonly part?: string;
  /** Of text formats. */
  readonly encoding?: string;
  readonly csv?: DetectedCsv;
  /** JSON with one record a line, as opposed to one document. */
  readonly jsonLines?: boolean;
  /** JSON with its columns and rows apart, as Mortise exports it. */
  readonly isJsonExport?: boolean;
  readonly columns: readonly DetectedColumn[];
}
