import type { Arena } from "../../columns/arena";
import type { Selection } from "../../columns/take";
import type { FixedVector, Pointer, Vector } from "../../columns/vector";
import type { AggregateCall } from "../../plan/plan";
import type { Steps } from "../../threads/task";
import { createAccumulator } from "../aggregate/create-accumulator";
import { encodeSortKeys } from "../sort/sort-words";
import { STEP_ROWS, spansOf } from "../spans";
import type { Ranges } from "./places";

/** See wasm-kernels/window/state-tree.ts. */
export interface StateTree {
  readonly pointer: Pointer;
}

/** The bytes in a state of each fold, in the kernels' order. */
const FOLDS = { int: 16, double: 16, bigint: 32, decimal: 32, moments: 24, jointMoments: 48, smallest: 16 };
const FAN_OUT = 8;

type Fold = keyof typeof FOLDS;

/** For sum and avg, and the statistics of one or two variables. No value may be NULL. */
export function buildSumTree(name: string, [x, y]: readonly FixedVector[], arena: Arena): Steps<StateTree> {
  const fold = name === "sum" || name === "avg" ? (x.type.kind as Fold) : y ? "jointMoments" : "moments";
  return buildTree(fold, x.values, y?.values ?? 0, x.length, arena);
}

export function* buildExtremeTree(keys: Vector, largest: boolean, arena: Arena): Steps<StateTree> {
  if (keys.length === 0) return yield* buildSmallestTree(0, 0, arena);
  const { columns, text } = yield* encodeSortKeys(
    [{ vector: keys, descending: largest, nullsFirst: true }],
    keys.length,
    arena,
  );
  return yield* buildTree("smallest", text?.bytes ?? columns[0], text?.offsets ?? 0, keys.length, arena);
}

/** Over u64 words. */
export function buildSmallestTree(words: Pointer, length: number, arena: Arena): Steps<StateTree> {
  return buildTree("smallest", words, 0, length, arena);
}

/** Fills the states of a GROUP BY accumulator, a range for a group, and lets it finish them. */
export function foldSums(
  call: AggregateCall,
  tree: StateTree,
  { starts, ends }: Ranges,
  count: number,
  arena: Arena,
): Vector {
  const accumulator = createAccumulator(call, call.args, { arena, expectedGroups: count });
  arena.kernels.foldRanges(tree.pointer, starts, ends, count, accumulator.partial(count) as Pointer);
  return accumulator.finish(count, arena) as Vector;
}

export function extremeRows(tree: StateTree, { starts, ends }: Ranges, count: number, arena: Arena): Selection {
  const states = arena.allocateZeroed(count * FOLDS.smallest);
  const rows = arena.allocate(count * 4);
  arena.kernels.foldRanges(tree.pointer, starts, ends, count, states);
  arena.kernels.readSmallestRows(states, count, rows);
  return { rows, count, hasMissing: true };
}

function* buildTree(fold: Fold, xs: Pointer, ys: Pointer, length: number, arena: Arena): Steps<StateTree> {
  const sizes: number[] = [];
  for (let size = Math.floor(length / FAN_OUT); size > 0; size = Math.floor(size / FAN_OUT)) sizes.push(size);
  const levels = storeWords(
    sizes.map((size) => arena.allocateZeroed(size * FOLDS[fold])),
    arena,
  );
  const pointer = storeWords([Object.keys(FOLDS).indexOf(fold), FOLDS[fold], xs, ys, levels], arena);
  for (const [below, size] of sizes.entries()) {
    for (const { start, count } of spansOf({ start: 0, count: size }, STEP_ROWS / FAN_OUT)) {
      arena.kernels.buildStateLevel(pointer, below + 1, start, count);
      yield;
    }
  }
  return { pointer };
}

function storeWords(words: readonly number[], arena: Arena): Pointer {
  const pointer = arena.allocate(words.length * 4);
  arena.heap.uint32s(pointer, words.length).set(words);
  return pointer;
}
