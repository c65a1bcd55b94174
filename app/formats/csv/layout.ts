import { Arena } from "../../columns/arena";
import { MortiseError } from "../../errors";
import type { Job } from "../../threads/job";
import { countOf } from "../../wording";
import { tidyHeader } from "../column-names";
import { type Head, startsWith } from "../input/byte-stream";
import { decodePart, UTF8_MARK } from "../input/text";
import { formatBytes } from "../limits";
import type { LoadNote, LoadOptions } from "../load-options";
import { invalidFile, listedLines } from "../wording";
import { writeBytes } from "../write-memory";
import { type Dialect, LINE_FEED, RETURN, skipLines, writeDialect } from "./dialect";
import { findTableStart, type TableStart } from "./find-header";
import { MAX_LISTED_LINES } from "./odd-rows";
import { measureRows, placeSample, readSampleRows, type Sample } from "./sample";
import { sniffDialect } from "./sniff-dialect";
import type { RowShape } from "./tokenize";

const SEARCHED_ROWS = 200;

/** What the start of a file says about how to read the rest. */
export interface Layout {
  readonly dialect: Dialect;
  readonly shape: RowShape;
  /** Empty texts if there is no header. */
  readonly headers: readonly string[];
  /** 0 if there is no header. */
  readonly headerRow: number;
  readonly firstDataLine: number;
  readonly dataOffset: number;
  /** The head's whole rows end here. */
  readonly sampleEnd: number;
  /** An average. */
  readonly rowBytes: number;
  readonly estimatedSize: number;
  readonly numberOf: LineNumbering;
  readonly notes: readonly LoadNote[];
}

/** The rest of the head from some line on. */
interface Place {
  readonly offset: number;
  readonly line: number;
}

/** The number by which messages call a line of the text. In a sheet, that is its row. */
export type LineNumbering = (line: number) => number;

export function findLayout(name: string, head: Head, options: LoadOptions, job: Job, numberOf: LineNumbering): Layout {
  const bytes = wholeLines(name, head);
  const scratch = new Arena(job.heap, job.createRegion());
  const sampleFrom = ({ offset }: Place): Sample => ({ name, bytes: bytes.subarray(offset), isWhole: head.isWhole });
  function goTo(line: number): Place {
    return { offset: Math.max(skipLines(bytes, line - 1).offset, startsWith(bytes, UTF8_MARK) ? 3 : 0), line };
  }

  const declared = /^"?sep=([\t -~])"?[,;\t]*[\r\n]/i.exec(decodePart(bytes.subarray(0, 200), "utf-8"))?.[1];
  const top = goTo(options.headerRow || (declared ? 2 : 1));
  if (top.offset === bytes.length) throw noRows(name, options);
  const dialect = sniffDialect(sampleFrom(top), { ...options, separator: options.separator ?? declared }, scratch);
  if (dialect.separator === dialect.quote)
    throw new MortiseError("INVALID_OPTION", "The separator cannot be the quote.");
  const rows = readSampleRows(sampleFrom(top), dialect, SEARCHED_ROWS, scratch);
  if (rows.length === 0) {
    const line = measureRows(placeSample(sampleFrom(top), scratch), dialect, scratch).unclosedQuoteLine;
    throw line ? unclosedQuote(name, top.line + line - 1) : noRows(name, options);
  }
  const found = options.headerRow ? { index: 0, isHeader: true } : findTableStart(rows);
  const isHeader = found.isHeader && options.headerRow !== 0;
  const first = rows[options.headerRow === 0 ? 0 : found.index];
  const start = goTo(top.line + first.line - 1);

  const range = placeSample(sampleFrom(start), scratch);
  const firstRow = measureRows(range, dialect, scratch, 1);
  const data = isHeader ? goTo(start.line + firstRow.lineCount) : start;
  const measured = measureRows(range, dialect, scratch);
  const shape = { dialect: writeDialect(dialect, job.arena), headerWidth: first.cells.length };
  const sampleBytes = head.isWhole
    ? Infinity
    : job.heap.kernels.measureCsvRows(range.start, range.end - range.start, shape.dialect, false);
  job.release(scratch.region);
  return {
    dialect,
    shape:
      isHeader && shape.headerWidth > 1
        ? { ...shape, header: placeHeader(bytes.subarray(start.offset, data.offset), job) }
        : shape,
    headers: isHeader ? first.cells.map(tidyHeader) : first.cells.map(() => ""),
    headerRow: isHeader ? start.line : 0,
    firstDataLine: data.line,
    dataOffset: data.offset,
    sampleEnd: start.offset + sampleBytes,
    rowBytes: (measured.end - range.start) / Math.max(1, measured.rowCount),
    estimatedSize: head.estimatedSize,
    numberOf,
    notes: options.headerRow === undefined ? headerNotes(top.line, numberOf(start.line), found) : [],
  };
}

export function unclosedQuote(name: string, line: number): MortiseError {
  const help = "Mend the file, or turn quoting off if its quotes are ordinary characters.";
  return invalidFile(name, `a quote opens here and is never closed. ${help}`, line);
}

function noRows(name: string, { headerRow }: LoadOptions): MortiseError {
  if (!headerRow) return invalidFile(name, "the file is empty.");
  return new MortiseError("INVALID_OPTION", `${name} has no header on line ${headerRow}.`);
}

/** The head up to its last line end, which a whole file is given if it has none. */
function wholeLines(name: string, { bytes, isWhole }: Head): Uint8Array {
  if (isWhole) {
    const ended = new Uint8Array(bytes.length + 1).fill(LINE_FEED);
    ended.set(bytes);
    return bytes.at(-1) === LINE_FEED ? bytes : ended;
  }
  const end = Math.max(bytes.lastIndexOf(LINE_FEED), bytes.lastIndexOf(RETURN, bytes.length - 2)) + 1;
  if (end > 0) return bytes.subarray(0, end);
  throw new MortiseError(
    "LIMIT_EXCEEDED",
    `The first line of ${name} is longer than the limit of ${formatBytes(bytes.length)}.`,
  );
}

function placeHeader(line: Uint8Array, job: Job): RowShape["header"] {
  const start = writeBytes(line, job.arena);
  return { start, end: start + line.findLastIndex((byte) => byte !== LINE_FEED && byte !== RETURN) + 1 };
}

function headerNotes(firstLine: number, tableLine: number, { isHeader, isDoubtful }: TableStart): LoadNote[] {
  const notes: LoadNote[] = [];
  const count = tableLine - firstLine;
  if (count > 0) {
    const lines = Array.from({ length: Math.min(count, MAX_LISTED_LINES) }, (_, index) => firstLine + index);
    const message = `Left out ${countOf(count, "line")} above the table as titles or comments: ${listedLines(lines, count)}.`;
    notes.push({ kind: "skipped-rows", message, lines });
  }
  if (!isHeader) {
    const message = `Line ${tableLine} looks like data rather than a header, so the columns are called _c0, _c1 and so on.`;
    notes.push({ kind: "header", message, lines: [tableLine] });
  }
  if (isDoubtful) {
    const message = `Line ${tableLine} was taken as the header, but it looks much like the rows below. If it is data, set the header row to 0.`;
    notes.push({ kind: "header", message, lines: [tableLine] });
  }
  return notes;
}
