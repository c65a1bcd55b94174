import { get, put } from "../columns/access";
import { nextAtLeast } from "./max-tree";

/** With unique build keys: lists the rows that found one, beside what they found. Returns how many. */
export function pairLeaders(leaders: usize, count: i32, probeRows: usize, buildRows: usize): i32 {
  let pairs = 0;
  for (let row = 0; row < count; row++) {
    const leader = get<i32>(leaders, row);
    put<i32>(probeRows, pairs, row);
    put<i32>(buildRows, pairs, leader);
    pairs += i32(leader >= 0);
  }
  return pairs;
}

/**
 * Lists up to `capacity` pairs of a probe row and a position, at most `perRow` for one row, and returns how many.
 * It resumes at the row stored at `cursor`, and uses up `starts` as it goes. With `keepEmpty`, a row with no
 * candidates is paired with -1.
 */
export function pairRanges(
  starts: usize,
  ends: usize,
  count: i32,
  cursor: usize,
  perRow: i32,
  keepEmpty: bool,
  capacity: i32,
  probeRows: usize,
  positions: usize,
): i32 {
  let pairs = 0;
  let row = load<i32>(cursor);
  for (; row < count && pairs < capacity; row++) {
    const start = get<i32>(starts, row);
    const wanted = min(get<i32>(ends, row) - start, perRow);
    if (keepEmpty && wanted === 0) {
      put<i32>(probeRows, pairs, row);
      put<i32>(positions, pairs++, -1);
      continue;
    }
    const length = min(wanted, capacity - pairs);
    // Four at a time, and at least once: writing too many is cheaper than a mispredicted branch.
    const rows = i32x4.splat(row);
    let next = i32x4.add(i32x4.splat(start), i32x4(0, 1, 2, 3));
    let i = 0;
    do {
      v128.store(probeRows + ((<usize>(pairs + i)) << 2), rows);
      v128.store(positions + ((<usize>(pairs + i)) << 2), next);
      next = i32x4.add(next, i32x4.splat(4));
      i += 4;
    } while (i < length);
    pairs += length;
    put<i32>(starts, row, start + length);
    if (length < wanted) break;
  }
  store<i32>(cursor, row);
  return pairs;
}

/** As `pairRanges`, but only the positions whose word in the tree reaches the row's floor, as each start must. */
export function pairRangesAboveFloors(
  starts: usize,
  ends: usize,
  count: i32,
  cursor: usize,
  perRow: i32,
  tree: usize,
  leaves: i32,
  floors: usize,
  capacity: i32,
  probeRows: usize,
  positions: usize,
): i32 {
  let pairs = 0;
  let row = load<i32>(cursor);
  for (; row < count && pairs < capacity; row++) {
    const end = get<i32>(ends, row);
    let at = get<i32>(starts, row);
    for (let left = perRow; at < end && left > 0 && pairs < capacity; left--) {
      put<i32>(probeRows, pairs, row);
      put<i32>(positions, pairs++, at);
      at = nextAtLeast(tree, leaves, at + 1, end, get<u64>(floors, row));
    }
    put<i32>(starts, row, at);
    if (at < end && pairs === capacity) break;
  }
  store<i32>(cursor, row);
  return pairs;
}

/** Turns positions into build rows in place. -1 stays. */
export function positionsToRows(members: usize, positions: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    const position = get<i32>(positions, i);
    put<i32>(positions, i, get<i32>(members, max(position, 0)) | (position >> 31));
  }
}

/** It reads before it writes, so that threads which flag the same rows do not fight over the cache line. */
export function flagRows(rows: usize, count: i32, flags: usize): void {
  for (let i = 0; i < count; i++) {
    const row = get<i32>(rows, i);
    if (row >= 0 && get<u8>(flags, row) === 0) put<u8>(flags, row, 1);
  }
}
