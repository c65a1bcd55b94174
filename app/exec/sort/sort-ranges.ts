import { Arena } from "../../columns/arena";
import type { Pointer, TextVector } from "../../columns/vector";
import type { Steps } from "../../threads/task";
import { STEP_ROWS } from "../spans";

/** What rows are sorted by: columns of u64 words, then byte strings. Both are indexed by row. */
export interface SortWords {
  readonly columns: readonly Pointer[];
  readonly text?: TextVector;
}

export interface RangesToSort {
  /** Row numbers, which are put in order. */
  readonly rows: Pointer;
  /** The first word of each of `rows`. They move with them; with more words to come, they are then overwritten. */
  readonly words: Pointer;
  /** `rangeCount + 1` positions (i32). Each stretch between two is sorted on its own. */
  readonly boundaries: Pointer;
  readonly rangeCount: number;
  /** Positions from here on may be left unsorted. */
  readonly limit?: number;
}

const COUNTER_BYTES = 4 * 2 ** 11;

/** A stable radix sort: see wasm-kernels/sort/radix-sort.ts. */
export function* sortRanges(ranges: RangesToSort, { columns, text }: SortWords, arena: Arena): Steps<void> {
  const { heap, kernels } = arena;
  const boundaries = heap.int32s(ranges.boundaries, ranges.rangeCount + 1);
  const rowCount = boundaries[ranges.rangeCount] - boundaries[0];
  const scratch = new Arena(heap, arena.region);
  const columnList = scratch.allocate(columns.length * 4);
  heap.uint32s(columnList, columns.length).set(columns);
  const fields = Object.values({
    words: ranges.words,
    rows: ranges.rows,
    spareWords: scratch.allocate(rowCount * 8),
    spareRows: scratch.allocate(rowCount * 4),
    counts: scratch.allocate(COUNTER_BYTES),
    stack: scratch.allocate(Math.ceil(rowCount / 2) * 12),
    stackSize: 0,
    columns: columnList,
    columnCount: columns.length,
    offsets: text?.offsets ?? 0,
    bytes: text?.bytes ?? 0,
    limit: Math.min(ranges.limit ?? Infinity, 2 ** 31 - 1),
  });
  const state = scratch.allocate(fields.length * 4);
  heap.uint32s(state, fields.length).set(fields);
  kernels.queueRanges(state, ranges.boundaries, ranges.rangeCount);
  while (kernels.sortWaitingRanges(state, STEP_ROWS) > 0) yield;
  scratch.clear();
}

/** Sorts the first `count` positions as one range. */
export function sortRange(
  range: Pick<RangesToSort, "rows" | "words" | "limit">,
  count: number,
  by: SortWords,
  arena: Arena,
): Steps<void> {
  const boundaries = arena.allocate(8);
  arena.heap.int32s(boundaries, 2).set([0, count]);
  return sortRanges({ ...range, boundaries, rangeCount: 1 }, by, arena);
}
