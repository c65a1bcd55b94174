import { allocateFixed } from "../../columns/allocate";
import { Arena } from "../../columns/arena";
import { validityFromFlags } from "../../columns/bitmap";
import { takeFixed } from "../../columns/take";
import { DOUBLE } from "../../columns/types";
import type { FixedVector, Pointer, Vector } from "../../columns/vector";
import type { Steps } from "../../threads/task";
import { ASCENDING } from "../keys/serialize";
import { sortRowsHere } from "../sort/sort-words";
import type { Ranges } from "./places";

/** See wasm-kernels/window/wavelet.ts. */
export interface Wavelet {
  readonly levels: Pointer;
  readonly levelCount: number;
  readonly sorted: Pointer;
  readonly length: number;
}

/** The values are doubles, without NULL. */
export function* buildWavelet(values: FixedVector, arena: Arena): Steps<Wavelet> {
  const { length } = values;
  if (length === 0) return { levels: 0, levelCount: 0, sorted: 0, length };
  const scratch = new Arena(arena.heap, arena.region);
  const order = yield* sortRowsHere([{ vector: values, ...ASCENDING }], length, Infinity, scratch);
  const sorted = takeFixed(8, values.values, { rows: order, count: length }, arena);
  yield;
  let [ranks, nextRanks] = [scratch.allocate(length * 4), order];
  arena.kernels.invertOrder(order, length, ranks);
  const levelCount = 32 - Math.clz32(length - 1);
  const levelBytes = (Math.floor(length / 32) + 1) * 8;
  const levels = arena.allocate(levelCount * levelBytes);
  for (let level = 0; level < levelCount; level++) {
    yield;
    arena.kernels.buildWaveletLevel(ranks, length, levelCount - 1 - level, levels + level * levelBytes, nextRanks);
    [ranks, nextRanks] = [nextRanks, ranks];
  }
  scratch.clear();
  return { levels, levelCount, sorted, length };
}

export function percentilesOfRanges(
  { levels, levelCount, sorted, length }: Wavelet,
  fraction: number,
  { starts, ends }: Ranges,
  count: number,
  arena: Arena,
): Vector {
  const result = allocateFixed(DOUBLE, count, arena);
  const flags = arena.allocate(count);
  arena.kernels.percentilesInRanges(
    levels,
    levelCount,
    sorted,
    length,
    fraction,
    starts,
    ends,
    count,
    result.values,
    flags,
  );
  return { ...result, validity: validityFromFlags(flags, count, arena) };
}
