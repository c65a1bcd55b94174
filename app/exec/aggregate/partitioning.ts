// Shares a grouping's keys out among threads, so that no two have a group in common.
import type { Arena } from "../../columns/arena";
import type { Pointer } from "../../columns/vector";
import type { ColumnId } from "../../plan/expression";
import { type Batch, selectRows } from "../batch";
import { asIntegers } from "../keys/digits";
import { encodeKeys, hashKeys } from "../keys/encode-keys";
import { chooseGroupLayout, type KeyLayout } from "../keys/key-layout";
import type { Pipeline } from "../pipeline/pipeline";
import type { GroupKey } from "./grouper";

/** The key column that says which thread a row belongs to. */
export interface Partitioning {
  readonly column: ColumnId;
  /** Absent where the column holds i32 without NULL, which serve as they are. */
  readonly layout?: KeyLayout;
  /** Numbers that differ only in so many low bits stay together, so that a thread touches only its part of an array. */
  readonly lowBits: number;
}

const MAX_LOW_BITS = 10;
/** Enough for even shares. */
const PARTS_PER_THREAD = 256;

export function partitionBy(key: GroupKey, threads: number): Partitioning {
  const { id: column, type, facts } = key;
  const valuesPerPart = (facts?.distinctCount ?? 0) / (PARTS_PER_THREAD * threads);
  const lowBits = Math.max(0, Math.min(MAX_LOW_BITS, Math.floor(Math.log2(valuesPerPart))));
  const isPlain = type.kind === "int" && facts?.nullCount === 0;
  return { column, lowBits, layout: isPlain ? undefined : chooseGroupLayout([key], Infinity) };
}

export function ownShare(
  batch: Batch,
  partitioning: Partitioning,
  { thread, threads }: Pipeline,
  scratch: Arena,
): Batch {
  const { rowCount } = batch;
  scratch.reset();
  const numbers = numbersOf(batch, partitioning, scratch);
  const rows = scratch.allocate(rowCount * 4);
  const count = scratch.kernels.selectShare(numbers, partitioning.lowBits, rowCount, thread, threads, rows);
  return selectRows(batch, { rows, count }, scratch);
}

function numbersOf(batch: Batch, { column, layout }: Partitioning, scratch: Arena): Pointer {
  const vector = batch.column(column);
  if (!layout) return asIntegers(vector, scratch).values;
  const keys = encodeKeys(layout, [vector], batch.rowCount, scratch);
  return layout.kind === "slots" ? asIntegers(keys, scratch).values : hashKeys(keys, scratch);
}
