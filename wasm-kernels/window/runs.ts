// A run is a stretch of sorted rows with equal keys: a partition, or the peers within one.

import { get, put } from "../columns/access";
import { compareBytes } from "../columns/hash";

function differsFromNext(width: i32, offsets: usize, keys: usize, row: i32): bool {
  if (width === 4) return get<u32>(keys, row) !== get<u32>(keys, row + 1);
  if (width === 8) return get<u64>(keys, row) !== get<u64>(keys, row + 1);
  return compareRows(offsets, keys, row, row + 1) !== 0;
}

export function compareRows(offsets: usize, bytes: usize, a: i32, b: i32): i32 {
  const aStart = get<u32>(offsets, a);
  const bStart = get<u32>(offsets, b);
  return compareBytes(
    bytes + aStart,
    get<u32>(offsets, a + 1) - aStart,
    bytes + bStart,
    get<u32>(offsets, b + 1) - bStart,
  );
}

/** Sets flag i where the keys i and i + 1 differ, and clears none. A `width` of 0 means byte strings. */
export function flagKeyChanges(width: i32, offsets: usize, keys: usize, count: i32, flags: usize): void {
  for (let row = 0; row < count; row++) {
    put<u8>(flags, row, get<u8>(flags, row) | u8(inline.always(differsFromNext(width, offsets, keys, row))));
  }
}

/** The number of the run that each position from `first` on lies in. */
export function locateRuns(starts: usize, runCount: i32, first: i32, count: i32, out: usize): void {
  let run = 0;
  for (let last = runCount - 1; run < last; ) {
    const middle = (run + last + 1) >>> 1;
    if (get<i32>(starts, middle) <= first) run = middle;
    else last = middle - 1;
  }
  for (let i = 0; i < count; i++) {
    run += i32(get<i32>(starts, run + 1) === first + i);
    put<i32>(out, i, run);
  }
}
