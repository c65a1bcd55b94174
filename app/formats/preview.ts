import { readRows } from "../columns/read-values";
import { formatValue } from "../columns/text/format-value";
import type { Job } from "../threads/job";
import { openFile } from "./input/open-file";
import { decodePart } from "./input/text";
import type { Detected, LoadNote, LoadOptions } from "./load-options";
import { readOpenFile } from "./read-file";
import type { Source } from "./source";

const SHOWN_ROWS = 100;
const SHOWN_LINES = 50;
const SHOWN_BYTES = 2 ** 16;
const SHOWN_CHARACTERS = 1000;

/** Judged from the start of the file, so a load may still find that a column is text. */
export interface FilePreview {
  /** The first lines as they are written. Empty for a binary format. */
  readonly lines: readonly string[];
  readonly rows: readonly (readonly (string | null)[])[];
  readonly notes: readonly LoadNote[];
  readonly detected: Detected;
}

export async function previewFile(source: Source, options: LoadOptions, job: Job): Promise<FilePreview> {
  const file = await openFile(source, options, job);
  const { table, notes, detected } = await readOpenFile(file, { options, job, onProgress: () => {}, isPreview: true });
  const text =
    "head" in file ? decodePart(file.head.bytes.subarray(0, SHOWN_BYTES), detected.encoding ?? file.encoding) : "";
  const lines = text ? text.replace(/[\r\n]+$/, "").split(/\r\n|\r|\n/, SHOWN_LINES) : [];
  const rows = readRows(table, job.heap, 0, SHOWN_ROWS).map((row) =>
    row.map((value, column) => (value === null ? null : shortened(formatValue(value, table.fields[column].type)))),
  );
  return { lines: lines.map(shortened), rows, notes, detected };
}

function shortened(text: string): string {
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
}
