import type { Arena } from "../../columns/arena";
import type { Pointer } from "../../columns/vector";
import { CELL_BYTES, type Cells } from "../cells";
import { writeWords } from "../write-memory";
import { MAX_LISTED_LINES, ODD_ROW_KINDS, type OddRows } from "./odd-rows";

/** Bounds the scratch memory of a wide file. */
const MAX_CELLS = 2 ** 20;
/** What wasm-kernels/csv/regular-rows.ts needs. */
const POSITION_BYTES = 3 * 2 ** 15;
/** How far `unescapeCsvCells` may write past its text. */
const UNESCAPE_PADDING = 32;

export interface ByteRange {
  readonly start: Pointer;
  readonly end: Pointer;
}

export interface RowShape {
  readonly dialect: Pointer;
  /** Rows with fewer fields are short, and rows with more are long. */
  readonly headerWidth: number;
  /** The header as written, to recognise where it repeats. */
  readonly header?: ByteRange;
}

/** Lines are counted from 1 at the start of the range. */
export interface Tokens {
  readonly rowCount: number;
  /** For each row, its line and then its number of fields. */
  readonly rows: Uint32Array;
  readonly columns: readonly Cells[];
  /** How many columns it takes to hold every value. */
  readonly widest: number;
  /** Where the next row starts. */
  readonly end: Pointer;
  readonly lineCount: number;
  readonly oddRows: OddRows;
  /** The rows stop short of this line. */
  readonly unclosedQuoteLine?: number;
  readonly hasEscapes: boolean;
  readonly hasMultilineValues: boolean;
  readonly hasBackslashQuotes: boolean;
  readonly hasSpareFields: boolean;
}

/** Finds the rows at the start of a range, which must end with a line end. Cells keep their escapes. */
export function tokenize(
  range: ByteRange,
  shape: RowShape,
  columnCount: number,
  rowLimit: number,
  scratch: Arena,
): Tokens {
  const { heap, kernels } = scratch;
  const maxRows = Math.min(rowLimit, range.end - range.start, Math.floor(MAX_CELLS / columnCount) | 1);
  const cells = scratch.allocate(maxRows * columnCount * CELL_BYTES);
  const rows = scratch.allocate(maxRows * 8);
  const logWords = MAX_LISTED_LINES + 1;
  const logs = scratch.allocateZeroed(ODD_ROW_KINDS * logWords * 4);
  const header = shape.header ? [shape.header.start, shape.header.end - shape.header.start] : [0, 0];
  // The fields of Tokenizer in wasm-kernels/csv/tokenizer.ts.
  const inputs = [range.start, range.end, 1, cells, maxRows, columnCount, shape.headerWidth, ...header, rows, logs];
  const state = writeWords(
    [...inputs, MAX_LISTED_LINES, scratch.allocate(POSITION_BYTES) + 4, 0, 0, 0, 0, 0, 0, 0],
    scratch,
  );
  kernels.tokenizeCsv(state, shape.dialect);
  const [end, , line] = heap.uint32s(state, 3);
  const [rowCount, widest, unclosedLine, hasEscapes, hasMultiline, hasBackslashes, hasSpares] = heap.uint32s(
    state + 13 * 4,
    7,
  );
  return {
    rowCount,
    rows: heap.uint32s(rows, rowCount * 2),
    columns: Array.from({ length: columnCount }, (_, column) => ({
      pointer: cells + column * maxRows * CELL_BYTES,
      count: rowCount,
    })),
    widest,
    end,
    lineCount: line - 1,
    oddRows: Array.from({ length: ODD_ROW_KINDS }, (_, kind) => {
      const log = heap.uint32s(logs + kind * logWords * 4, logWords);
      return { count: log[0], lines: Array.from(log.subarray(1, 1 + log[0])) };
    }),
    unclosedQuoteLine: unclosedLine || undefined,
    hasEscapes: hasEscapes !== 0,
    hasMultilineValues: hasMultiline !== 0,
    hasBackslashQuotes: hasBackslashes !== 0,
    hasSpareFields: hasSpares !== 0,
  };
}

/** As `tokenize`, with escapes removed. */
export function readCells(
  range: ByteRange,
  shape: RowShape,
  columnCount: number,
  rowLimit: number,
  scratch: Arena,
): Tokens {
  const tokens = tokenize(range, shape, columnCount, rowLimit, scratch);
  if (tokens.hasEscapes) {
    let room = scratch.allocate(tokens.end - range.start + UNESCAPE_PADDING);
    for (const { pointer, count } of tokens.columns)
      room += scratch.kernels.unescapeCsvCells(pointer, count, shape.dialect, room);
  }
  return tokens;
}
