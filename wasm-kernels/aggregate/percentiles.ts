import { get, put } from "../columns/access";
import { isValid } from "../columns/bitmap";
import { orderOfDouble } from "../keys/pack";

/** Appends each valid value at its group's cursor, as a word that compares as the value does. */
export function placeGroupDoubles(
  groups: usize,
  values: usize,
  validity: usize,
  count: i32,
  cursors: usize,
  out: usize,
): void {
  for (let row = 0; row < count; row++) {
    if (!isValid(validity, row)) continue;
    const group = get<i32>(groups, row);
    const at = get<i32>(cursors, group);
    put<i32>(cursors, group, at + 1);
    put<i64>(out, at, orderOfDouble(get<f64>(values, row)));
  }
}

/** Adds to each of `count` lengths that of a group in a run. `groups` names those, with -1 where the run has none. */
export function addRunLengths(starts: usize, groups: usize, count: i32, lengths: usize): void {
  for (let i = 0; i < count; i++) {
    const group = get<i32>(groups, i);
    if (group >= 0) put<i32>(lengths, i, get<i32>(lengths, i) + get<i32>(starts, group + 1) - get<i32>(starts, group));
  }
}

/** Appends the words of those groups at their cursors. */
export function appendRun(words: usize, starts: usize, groups: usize, count: i32, cursors: usize, out: usize): void {
  for (let i = 0; i < count; i++) {
    const group = get<i32>(groups, i);
    if (group < 0) continue;
    const start = <usize>get<i32>(starts, group);
    const length = <usize>get<i32>(starts, group + 1) - start;
    const at = get<usize>(cursors, i);
    memory.copy(out + (at << 3), words + (start << 3), length << 3);
    put<usize>(cursors, i, at + length);
  }
}

/** Moves the words below `pivot` to the front of a range, without a branch. Returns where the rest start. */
function partition(words: usize, start: i32, end: i32, pivot: i64): i32 {
  let boundary = start;
  for (let i = start; i < end; i++) {
    const word = get<i64>(words, i);
    put<i64>(words, i, get<i64>(words, boundary));
    put<i64>(words, boundary, word);
    boundary += i32(word < pivot);
  }
  return boundary;
}

/** Quickselect: afterwards position `wanted` holds what a sort would put there, with nothing smaller after it. */
function selectInPlace(words: usize, start: i32, end: i32, wanted: i32): void {
  // Pivots from a pseudo-random place, so that no ordinary pattern in the data makes this quadratic.
  for (let seed: u32 = end; end - start > 1; seed = seed * 1664525 + 1013904223) {
    const pivot = get<i64>(words, start + <i32>((<u64>(seed * 0x9e3779b1) * <u64>(end - start)) >> 32));
    const boundary = partition(words, start, end, pivot);
    if (wanted < boundary) end = boundary;
    else if (boundary > start) start = boundary;
    else {
      start = partition(words, start, end, pivot + 1);
      if (wanted < start) return;
    }
  }
}

function doubleOfOrder(order: i64): f64 {
  return reinterpret<f64>(order ^ ((order >> 63) & i64.MAX_VALUE));
}

/** The interpolated percentile of each group's words, which come from `placeGroupDoubles` and are shuffled in place. */
export function finishPercentiles(
  words: usize,
  starts: usize,
  fraction: f64,
  count: i32,
  out: usize,
  flags: usize,
): void {
  for (let group = 0; group < count; group++) {
    const start = get<i32>(starts, group);
    const end = get<i32>(starts, group + 1);
    put<u8>(flags, group, u8(end > start));
    if (end === start) continue;
    const position = <f64>(end - start - 1) * fraction;
    const below = floor(position);
    const at = start + <i32>below;
    selectInPlace(words, start, end, at);
    let next = i64.MAX_VALUE;
    for (let i = at + 1; i < end; i++) next = min(next, get<i64>(words, i));
    const low = doubleOfOrder(get<i64>(words, at));
    const exact = position === below || next === get<i64>(words, at);
    put<f64>(out, group, exact ? low : (below + 1 - position) * low + (position - below) * doubleOfOrder(next));
  }
}
