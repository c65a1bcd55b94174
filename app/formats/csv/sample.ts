import type { Arena } from "../../columns/arena";
import { cellText } from "../cells";
import { MAX_COLUMNS, tooManyColumns } from "../limits";
import { writeBytes } from "../write-memory";
import { type Dialect, writeDialect } from "./dialect";
import { type ByteRange, readCells, type Tokens, tokenize } from "./tokenize";

const SAMPLED_ROWS = 300;

/** The first lines of a file in UTF-8. The last byte ends a line. */
export interface Sample {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly isWhole: boolean;
}

export interface SampleRow {
  /** Counted from 1 at the start of the sample. */
  readonly line: number;
  readonly cells: readonly string[];
}

export function placeSample({ bytes }: Sample, arena: Arena): ByteRange {
  const start = writeBytes(bytes, arena);
  return { start, end: start + bytes.length };
}

/** The first rows' lines and widths, without their cells. */
export function measureRows(range: ByteRange, dialect: Dialect, arena: Arena, rowLimit: number = SAMPLED_ROWS): Tokens {
  return tokenize(range, { dialect: writeDialect(dialect, arena), headerWidth: 1 }, 1, rowLimit, arena);
}

export function rowWidths({ rows }: Tokens): number[] {
  return Array.from(rows).filter((_, index) => index % 2 === 1);
}

export function readSampleRows(sample: Sample, dialect: Dialect, rowLimit: number, arena: Arena): SampleRow[] {
  if (sample.bytes.length === 0) return [];
  const range = placeSample(sample, arena);
  const widths = rowWidths(measureRows(range, dialect, arena, rowLimit));
  const columnCount = Math.max(1, ...widths);
  if (columnCount > MAX_COLUMNS) throw tooManyColumns(sample.name);
  const tokens = readCells(
    range,
    { dialect: writeDialect(dialect, arena), headerWidth: 1 },
    columnCount,
    rowLimit,
    arena,
  );
  return widths.slice(0, tokens.rowCount).map((width, row) => ({
    line: tokens.rows[row * 2],
    cells: tokens.columns.slice(0, width).map((cells) => cellText(cells, row, arena.heap)),
  }));
}

/** The most frequent number, and the larger of two that are equally so. */
export function commonest(numbers: readonly number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0];
}
