// The different values in a range are at the rows whose value has not occurred since the range's start.
// A `Smallest` tree over where each value last occurred lets a search skip whole stretches of repeats.
import { get, put } from "../columns/access";
import { FAN_OUT_BITS, StateTree, stateAt } from "./state-tree";

/** For each row from `first` on, the row after the last one of the same group, or 0. `lastSeen` starts as zeros. */
export function noteLastOccurrences(groups: usize, first: i32, count: i32, lastSeen: usize, out: usize): void {
  for (let i = 0; i < count; i++) {
    const group = get<i32>(groups, i);
    put<u64>(out, first + i, get<u32>(lastSeen, group));
    put<u32>(lastSeen, group, first + i + 1);
  }
}

/** The first row from `row` up to `end` whose value is new since `start`, or `end`. */
function nextNew(tree: StateTree, start: i32, row: i32, end: i32): i32 {
  while (row < end && get<u64>(tree.xs, row) > <u64>start) {
    let skipped = 1;
    for (let level = 1; ; level++) {
      const size = skipped << FAN_OUT_BITS;
      if ((row & (size - 1)) !== 0 || size > end - row) break;
      const earliest = load<i32>(stateAt(tree, level, row >> (level * FAN_OUT_BITS)), 8);
      if (get<u64>(tree.xs, earliest) <= <u64>start) break;
      skipped = size;
    }
    row += skipped;
  }
  return row;
}

/** Counts the different values in each range, as integers of `width` bytes. With `rows`, lists where they are instead. */
export function findDistinctInRanges(
  treePointer: usize,
  starts: usize,
  ends: usize,
  count: i32,
  width: i32,
  counts: usize,
  rows: usize,
): void {
  const tree = changetype<StateTree>(treePointer);
  for (let i = 0, lastStart = -1, lastEnd = 0, found = 0; i < count; i++) {
    const start = get<i32>(starts, i);
    const end = max(start, get<i32>(ends, i));
    const continues = start === lastStart && end >= lastEnd;
    if (!continues) found = 0;
    const keptBytes = (<usize>found) << 2;
    if (rows !== 0) memory.copy(rows, rows - keptBytes, keptBytes);
    for (
      let row = nextNew(tree, start, continues ? lastEnd : start, end);
      row < end;
      row = nextNew(tree, start, row + 1, end)
    ) {
      if (rows !== 0) put<i32>(rows, found, row);
      found++;
    }
    if (rows !== 0) rows += (<usize>found) << 2;
    else if (width === 8) put<i64>(counts, i, found);
    else put<i32>(counts, i, found);
    lastStart = start;
    lastEnd = end;
  }
}
