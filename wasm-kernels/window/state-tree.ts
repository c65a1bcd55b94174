// Aggregates any range of values in logarithmic time. Level 0 is the values; each state on a higher level covers
// eight entries of the level below. The range 5..90 is the values 5..8, the level-1 states 1..11 and the values 88..90.
// States are those of the GROUP BY kernels. Nothing is ever subtracted, so a huge value or a NaN leaves no trace
// in the frames after it.
import { mergeMoments, updateJointMoments, updateMoments } from "../aggregate/moments";
import { mergeSums, mergeWideSums, updateSums, updateWideSums } from "../aggregate/sums";
import { get } from "../columns/access";
import { compareRows } from "./runs";

export const FAN_OUT_BITS = 3;
/** Up to this many entries are added one by one, so short frames add up in the same order as in Spark. */
const SHORT_RUN = 32;
/** Sends each entry of a run to the one state. */
const GROUP_ZERO = memory.data(SHORT_RUN * 4);

/** In the order of `FOLDS` in app/exec/window/state-tree.ts. */
enum Fold {
  IntSum,
  DoubleSum,
  BigintSum,
  DecimalSum,
  Moments,
  JointMoments,
  /** Of 16 bytes: the count, then the row of the last smallest u64 word, or byte string if `ys` has offsets. */
  Smallest,
}

/** Filled in by app/exec/window/state-tree.ts, 4 bytes a field. */
@unmanaged
export class StateTree {
  fold!: Fold;
  stateBytes!: usize;
  xs!: usize;
  ys!: usize;
  /** Pointers to the states of each level, from level 1. */
  levels!: usize;
}

export function stateAt(tree: StateTree, level: i32, index: i32): usize {
  return get<usize>(tree.levels, level - 1) + <usize>index * tree.stateBytes;
}

function offerSmallest(tree: StateTree, state: usize, row: i32): void {
  const best = load<i32>(state, 8);
  const wins =
    tree.ys === 0 ? get<u64>(tree.xs, row) <= get<u64>(tree.xs, best) : compareRows(tree.ys, tree.xs, row, best) <= 0;
  store<i32>(state, select(row, best, i32(wins) | i32(load<i64>(state) === 0)), 8);
  store<i64>(state, 1);
}

function addValues(tree: StateTree, state: usize, start: i32, count: i32): void {
  const fold = tree.fold;
  const at = (<usize>start) << 3;
  if (fold === Fold.IntSum) updateSums(false, state, 0, tree.xs + (at >> 1), 0, count);
  else if (fold === Fold.DoubleSum) updateSums(true, state, 0, tree.xs + at, 0, count);
  else if (fold === Fold.BigintSum) updateWideSums(8, state, GROUP_ZERO, tree.xs + at, 0, count);
  else if (fold === Fold.DecimalSum) updateWideSums(16, state, GROUP_ZERO, tree.xs + (at << 1), 0, count);
  else if (fold === Fold.Moments) updateMoments(state, GROUP_ZERO, tree.xs + at, 0, count);
  else if (fold === Fold.JointMoments) updateJointMoments(state, GROUP_ZERO, tree.xs + at, tree.ys + at, 0, count);
  else for (let row = start; row < start + count; row++) inline.always(offerSmallest(tree, state, row));
}

function addStates(tree: StateTree, state: usize, others: usize, count: i32): void {
  const fold = tree.fold;
  if (fold <= Fold.DoubleSum) mergeSums(fold === Fold.DoubleSum, state, GROUP_ZERO, others, count);
  else if (fold <= Fold.DecimalSum) mergeWideSums(state, GROUP_ZERO, others, count);
  else if (fold <= Fold.JointMoments) mergeMoments(tree.stateBytes, state, GROUP_ZERO, others, count);
  else for (let i = 0; i < count; i++, others += 16) inline.always(offerSmallest(tree, state, load<i32>(others, 8)));
}

function addRun(tree: StateTree, state: usize, level: i32, start: i32, end: i32): void {
  if (end <= start) return;
  if (level === 0) addValues(tree, state, start, end - start);
  else addStates(tree, state, stateAt(tree, level, start), end - start);
}

function addRange(tree: StateTree, state: usize, level: i32, start: i32, end: i32): void {
  if (end - start <= SHORT_RUN) {
    addRun(tree, state, level, start, end);
    return;
  }
  const startAbove = ((start - 1) >> FAN_OUT_BITS) + 1;
  const endAbove = end >> FAN_OUT_BITS;
  addRun(tree, state, level, start, startAbove << FAN_OUT_BITS);
  addRange(tree, state, level + 1, startAbove, endAbove);
  addRun(tree, state, level, endAbove << FAN_OUT_BITS, end);
}

/** Fills some zeroed states of a level from the level below. */
export function buildStateLevel(treePointer: usize, level: i32, first: i32, count: i32): void {
  const tree = changetype<StateTree>(treePointer);
  for (let i = first; i < first + count; i++) {
    addRun(tree, stateAt(tree, level, i), level - 1, i << FAN_OUT_BITS, (i + 1) << FAN_OUT_BITS);
  }
}

/** Fills one zeroed state a range. A range that only extends the one before starts from its state. */
export function foldRanges(treePointer: usize, starts: usize, ends: usize, count: i32, states: usize): void {
  const tree = changetype<StateTree>(treePointer);
  const stateBytes = tree.stateBytes;
  for (let i = 0, lastStart = -1, lastEnd = 0; i < count; i++, states += stateBytes) {
    const start = get<i32>(starts, i);
    const end = max(start, get<i32>(ends, i));
    const continues = start === lastStart && end >= lastEnd;
    if (continues)
      for (let at: usize = 0; at < stateBytes; at += 8) store<u64>(states + at, load<u64>(states + at - stateBytes));
    addRange(tree, states, 0, continues ? lastEnd : start, end);
    lastStart = start;
    lastEnd = end;
  }
}

/** The row in each state of the `Smallest` fold, or -1. */
export function readSmallestRows(states: usize, count: i32, out: usize): void {
  for (let i = 0; i < count; i++, states += 16, out += 4)
    store<i32>(out, select(load<i32>(states, 8), -1, load<i64>(states) !== 0));
}
