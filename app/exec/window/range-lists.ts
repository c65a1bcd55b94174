/** collect_list, collect_set and the number of different values, over ranges of rows without NULL. */
import { allocateFixed } from "../../columns/allocate";
import { Arena } from "../../columns/arena";
import { sliceVector } from "../../columns/slice";
import { take } from "../../columns/take";
import { arrayType, BIGINT } from "../../columns/types";
import { ALL_VALID, type Vector } from "../../columns/vector";
import type { Steps } from "../../threads/task";
import { MAX_BATCH_ROWS } from "../batch";
import { encodeKeys } from "../keys/encode-keys";
import { createGroupTable } from "../keys/group-table";
import { GrowingBuffer } from "../keys/growing-buffer";
import { chooseKeyLayout } from "../keys/key-layout";
import { spansOf } from "../spans";
import type { Ranges } from "./places";
import { buildSmallestTree, type StateTree } from "./state-tree";

/** A tree over where each value last occurred: see wasm-kernels/window/distinct.ts. */
export function* indexOccurrences(values: Vector, arena: Arena): Steps<StateTree> {
  const { type, length } = values;
  const [scratch, held] = [new Arena(arena.heap, arena.region), new Arena(arena.heap, arena.region)];
  const layout = chooseKeyLayout([{ type, facts: { nullCount: 0, distinctCount: length } }], 0);
  const table = createGroupTable(layout, 0, held);
  const lastSeen = new GrowingBuffer(held, 4);
  const words = arena.allocate(length * 8);
  for (const { start, count } of spansOf({ start: 0, count: length }, MAX_BATCH_ROWS)) {
    scratch.reset();
    const { groups } = table.intern(
      encodeKeys(layout, [sliceVector(values, start, count, scratch)], count, scratch),
      scratch,
    );
    lastSeen.reserve(table.groupCount * 4);
    arena.kernels.noteLastOccurrences(groups, start, count, lastSeen.pointer, words);
    yield;
  }
  scratch.clear();
  held.clear();
  return yield* buildSmallestTree(words, length, arena);
}

export function countDistinct(occurrences: StateTree, { starts, ends }: Ranges, count: number, arena: Arena): Vector {
  const counts = allocateFixed(BIGINT, count, arena);
  arena.kernels.findDistinctInRanges(occurrences.pointer, starts, ends, count, 8, counts.values, 0);
  return counts;
}

/** With `occurrences`, each list has a value only once. */
export function collectRanges(
  values: Vector,
  occurrences: StateTree | undefined,
  { starts, ends }: Ranges,
  count: number,
  arena: Arena,
): Vector {
  const { kernels } = arena;
  const offsets = arena.allocate((count + 1) * 4);
  if (occurrences) kernels.findDistinctInRanges(occurrences.pointer, starts, ends, count, 4, offsets, 0);
  else kernels.measureRanges(4, starts, ends, count, offsets);
  const total = kernels.lengthsToOffsets(offsets, count);
  const rows = arena.allocate(total * 4);
  if (occurrences) kernels.findDistinctInRanges(occurrences.pointer, starts, ends, count, 0, 0, rows);
  else kernels.listElementRows(starts, offsets, count, rows);
  const elements = take(values, { rows, count: total }, arena);
  return { layout: "list", type: arrayType(values.type), length: count, validity: ALL_VALID, offsets, elements };
}
