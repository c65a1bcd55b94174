import { allocateFixed } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { readValues } from "../../columns/read-values";
import { parseValue } from "../../columns/text/parse-value";
import { DOUBLE, isNumeric, type Value } from "../../columns/types";
import { ALL_VALID, bitmapBytes, type FixedVector } from "../../columns/vector";
import { vectorOf } from "../../columns/write-values";
import { type Cells, cellText } from "../cells";
import { writeBytes, writeWords } from "../write-memory";
import { compileDatePattern } from "./date-patterns";
import { DECIMAL_COMMA, isTemporal, type Reading } from "./readings";

/** What a column's values showed. wasm-kernels/csv/column-parser.ts explains each. */
export const SEEN = {
  trimmed: 1 << 0,
  grouped: 1 << 1,
  accounting: 1 << 2,
  ambiguous: 1 << 3,
  settled: 1 << 4,
  rounded: 1 << 5,
  offset: 1 << 6,
  halfDay: 1 << 7,
  fraction: 1 << 8,
  letterT: 1 << 9,
  fullMonth: 1 << 10,
  fullWeekday: 1 << 11,
  minusSign: 1 << 12,
  dashForZero: 1 << 13,
  nonFinite: 1 << 14,
  looselySpelt: 1 << 15,
} as const;

/** NULL among numbers and dates. At most 32, of at most 8 bytes each. */
export const USUAL_MARKERS = `NA N/A n/a na n.a. N.A. NULL null Null None none nil \\N <NA> NaT missing
  #N/A #NULL! #DIV/0! #VALUE! #REF! #NUM! #NAME? - -- – — ? . .. (null)`.split(/\s+/);

const MARKER_WORDS = new Uint8Array(USUAL_MARKERS.length * 8);
for (const [index, marker] of USUAL_MARKERS.entries()) MARKER_WORDS.set(new TextEncoder().encode(marker), index * 8);

export interface Evidence {
  readonly flags: number;
  /** Values that are not NULL. */
  readonly valueCount: number;
  /** Those of them that look like codes. */
  readonly codeCount: number;
  /** One bit for each of USUAL_MARKERS. */
  readonly markers: number;
  /** The UTF-8 of the currency sign, or 0. */
  readonly currency: number;
}

export const NO_EVIDENCE: Evidence = { flags: 0, valueCount: 0, codeCount: 0, markers: 0, currency: 0 };

export function isAmbiguous(flags: number): boolean {
  return (flags & (SEEN.ambiguous | SEEN.settled)) === SEEN.ambiguous;
}

/** Whether markers or spaces were taken away, which a column of text keeps. */
export function hasDroppedText({ markers, flags }: Evidence): boolean {
  return markers !== 0 || (flags & SEEN.trimmed) !== 0;
}

/** One try of one reading on some cells. */
export interface CellParser {
  /** Parses from `row` on, and returns the first row that does not fit, or the count. */
  parseFrom(row: number): number;
  evidence(): Evidence;
  /** Once every row has fitted. */
  finish(): FixedVector;
}

const KERNELS = {
  boolean: "parseCsvBooleans",
  int: "parseCsvInts",
  bigint: "parseCsvBigints",
  double: "parseCsvDoubles",
  date: "parseCsvDates",
  timestamp: "parseCsvTimestamps",
} as const;

const compiledPatterns = new Map<string, Uint8Array>();

/** Room for a column's values, which one reading after another may use. */
export function allocateValues(cells: Cells, scratch: Arena): FixedVector {
  return allocateFixed(DOUBLE, cells.count, scratch, scratch.allocate(bitmapBytes(cells.count)));
}

export function createCellParser(
  cells: Cells,
  reading: Reading,
  usesMarkers: boolean,
  room: FixedVector,
  scratch: Arena,
): CellParser {
  const { heap, kernels } = scratch;
  const { type } = reading;
  const isDecimal = type.kind === "decimal";
  const kind = isDecimal ? "double" : (type.kind as keyof typeof KERNELS);
  const markerCount = usesMarkers && (kind !== "boolean" || reading.isChosen) ? USUAL_MARKERS.length : 0;
  const hardRows = kind === "double" ? scratch.allocate(cells.count * 4) : 0;
  kernels.fillBytes(room.validity, 0xff, bitmapBytes(cells.count));
  // The fields of ColumnParser in wasm-kernels/csv/column-parser.ts.
  const inputs = [cells.pointer, cells.count, room.values, room.validity, styleOf(reading, scratch)];
  const markers = [writeBytes(MARKER_WORDS, scratch), markerCount];
  const state = writeWords([...inputs, Number(reading.isChosen ?? 0), ...markers, hardRows, 0, 0, 0, 0, 0, 0], scratch);
  const outputs = heap.uint32s(state + 9 * 4, 6);
  const decimals: Value[] = [];

  /** The kernel has checked the spelling, and knows the sign. */
  function plainText(row: number, sign: number): string {
    const text = cellText(cells, row, heap);
    const pointed = reading.format === DECIMAL_COMMA ? text.replaceAll(".", "").replace(",", ".") : text;
    return (sign < 0 ? "-" : "") + /[\d.]+(e[+-]?\d+)?/i.exec(pointed.replace(/[^\d.e+-]/gi, ""))?.[0];
  }

  function roundHardRows(): void {
    const values = heap.float64s(room.values, cells.count);
    for (const row of heap.uint32s(hardRows, outputs[0])) values[row] = Number(plainText(row, values[row]));
  }

  function parseDecimals(first: number, end: number): number {
    for (const [index, sign] of readValues(room, heap, first, end - first).entries()) {
      const decimal = sign === null ? null : parseValue(plainText(first + index, sign as number), type);
      if (decimal === undefined) return first + index;
      decimals[first + index] = decimal;
    }
    return end;
  }

  return {
    parseFrom(row: number): number {
      const end = kernels[KERNELS[kind]](state, row);
      return isDecimal ? parseDecimals(row, end) : end;
    },
    evidence(): Evidence {
      const [, flags, nullCount, markersSeen, codeCount, currency] = outputs;
      return { flags, valueCount: cells.count - nullCount, codeCount, markers: markersSeen, currency };
    },
    finish(): FixedVector {
      if (isDecimal) return vectorOf(decimals, type, scratch) as FixedVector;
      if (kind === "double") roundHardRows();
      return { ...room, type, validity: outputs[2] > 0 ? room.validity : ALL_VALID };
    },
  };
}

function styleOf({ type, format = "" }: Reading, scratch: Arena): number {
  if (isNumeric(type)) return (format === DECIMAL_COMMA ? "," : ".").charCodeAt(0);
  if (!isTemporal(type)) return 0;
  const compiled = compiledPatterns.get(format) ?? compileDatePattern(format);
  compiledPatterns.set(format, compiled);
  return writeBytes(compiled, scratch);
}
