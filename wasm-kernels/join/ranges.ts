// A probe row's candidates are a range of positions, from `starts[row]` up to `ends[row]`, among the build rows.
import { get, put } from "../columns/access";
import { isValid } from "../columns/bitmap";
import { compareBytes } from "../columns/hash";

/** The range of each row's key. Without `groupStarts` keys are unique, and a build row's position is its number. */
export function rangesOfLeaders(leaders: usize, groupStarts: usize, count: i32, starts: usize, ends: usize): void {
  for (let row = 0; row < count; row++) {
    const leader = get<i32>(leaders, row);
    const found = ~(leader >> 31);
    const group = leader & found;
    put<i32>(starts, row, (groupStarts === 0 ? group : get<i32>(groupStarts, group)) & found);
    put<i32>(ends, row, (groupStarts === 0 ? group + 1 : get<i32>(groupStarts, group + 1)) & found);
  }
}

/** The first position in a sorted range whose word is at least `floor`. The search has no branch to mispredict. */
function firstAtLeast(sorted: usize, start: i32, end: i32, floor: u64): i32 {
  if (start === end) return start;
  for (let length = end - start; length > 1; length -= length >> 1) {
    start += (length >> 1) & -i32(get<u64>(sorted, start + (length >> 1) - 1) < floor);
  }
  return start + i32(get<u64>(sorted, start) < floor);
}

/**
 * Cuts each range where its sorted words reach the row's word (or pass it, with `pastEqual`), and writes the cut to
 * `moved`, which is `starts` to keep what follows or `ends` to keep what precedes. A NULL keeps nothing.
 */
export function cutRanges(
  sorted: usize,
  words: usize,
  validity: usize,
  pastEqual: bool,
  count: i32,
  starts: usize,
  ends: usize,
  moved: usize,
): void {
  for (let row = 0; row < count; row++) {
    const end = get<i32>(ends, row);
    const word = get<u64>(words, row);
    if (!isValid(validity, row)) put<i32>(starts, row, end);
    else if (pastEqual && word === u64.MAX_VALUE) put<i32>(moved, row, end);
    else put<i32>(moved, row, inline.always(firstAtLeast(sorted, get<i32>(starts, row), end, word + u64(pastEqual))));
  }
}

/** As `cutRanges`, for byte strings. The build side's are by row, so `members` leads from a position to its string. */
export function cutRangesByBytes(
  members: usize,
  buildOffsets: usize,
  buildBytes: usize,
  offsets: usize,
  bytes: usize,
  validity: usize,
  pastEqual: bool,
  count: i32,
  starts: usize,
  ends: usize,
  moved: usize,
): void {
  for (let row = 0; row < count; row++) {
    let low = get<i32>(starts, row);
    let high = get<i32>(ends, row);
    if (!isValid(validity, row)) {
      put<i32>(starts, row, high);
      continue;
    }
    const start = get<u32>(offsets, row);
    const length = get<u32>(offsets, row + 1) - start;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const member = get<i32>(members, middle);
      const memberStart = get<u32>(buildOffsets, member);
      const order = compareBytes(
        buildBytes + memberStart,
        get<u32>(buildOffsets, member + 1) - memberStart,
        bytes + start,
        length,
      );
      if (order < i32(pastEqual)) low = middle + 1;
      else high = middle;
    }
    put<i32>(moved, row, low);
  }
}

export function flagNonEmptyRanges(starts: usize, ends: usize, count: i32, flags: usize): void {
  for (let row = 0; row < count; row++) put<u8>(flags, row, u8(get<i32>(starts, row) < get<i32>(ends, row)));
}

/** Empties the ranges of flagged rows, and returns how many rows still have candidates. */
export function dropFlaggedRanges(flags: usize, count: i32, starts: usize, ends: usize): i32 {
  let open = 0;
  for (let row = 0; row < count; row++) {
    if (get<u8>(flags, row) !== 0) put<i32>(starts, row, get<i32>(ends, row));
    open += i32(get<i32>(starts, row) < get<i32>(ends, row));
  }
  return open;
}

/** Flags the build rows of each range. A range must be a whole key, so that its first flag stands for all. */
export function flagWholeRanges(starts: usize, ends: usize, count: i32, members: usize, flags: usize): void {
  for (let row = 0; row < count; row++) {
    const end = get<i32>(ends, row);
    for (let at = get<i32>(starts, row); at < end; at++) {
      const member = members === 0 ? at : get<i32>(members, at);
      if (get<u8>(flags, member) !== 0) break;
      put<u8>(flags, member, 1);
    }
  }
}
