// Lists of row numbers, and offsets.
import { get, put } from "./access";
import { bitAt } from "./bitmap";

export function fillInt32(out: usize, value: i32, count: i32): void {
  const values = i32x4.splat(value);
  for (let i = 0; i < count; i += 4) v128.store(out + ((<usize>i) << 2), values);
}

export function fillSequence(out: usize, first: i32, count: i32): void {
  let values = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  for (let i = 0; i < count; i += 4) {
    v128.store(out + ((<usize>i) << 2), values);
    values = i32x4.add(values, i32x4.splat(4));
  }
}

/** Adds `delta` to each value, wrapping around. It writes no byte past the last. */
export function addToInt32s(values: usize, delta: i32, count: i32, out: usize): void {
  const deltas = i32x4.splat(delta);
  let i = 0;
  for (; i + 4 <= count; i += 4)
    v128.store(out + ((<usize>i) << 2), i32x4.add(v128.load(values + ((<usize>i) << 2)), deltas));
  for (; i < count; i++) put<i32>(out, i, get<i32>(values, i) + delta);
}

/** Lists the rows whose flag is valid and equals `wanted`, and returns how many there are. */
export function selectFlagged(flags: usize, validity: usize, wanted: u8, count: i32, out: usize): i32 {
  const wanteds = i8x16.splat(wanted);
  let selected = 0;
  for (let start = 0; start < count; start += 64) {
    let bits: u64 = 0;
    for (let i = 0; i < 64; i += 16) {
      bits |= (<u64>i8x16.bitmask(i8x16.eq(v128.load(flags + <usize>(start + i)), wanteds))) << (<u64>i);
    }
    if (validity !== 0) bits &= get<u64>(validity, start >>> 6);
    if (count - start < 64) bits &= ((<u64>1) << (<u64>(count - start))) - 1;
    if (bits === u64.MAX_VALUE) {
      inline.always(fillSequence(out + ((<usize>selected) << 2), start, 64));
      selected += 64;
    } else for (; bits !== 0; bits &= bits - 1) put<i32>(out, selected++, start + <i32>ctz(bits));
  }
  return selected;
}

/** Sets to -1 the row numbers that are not valid. */
export function markNullsMissing(rows: usize, validity: usize, count: i32): void {
  for (let i = 0; i < count; i++) put<i32>(rows, i, get<i32>(rows, i) | (bitAt(validity, i) - 1));
}
