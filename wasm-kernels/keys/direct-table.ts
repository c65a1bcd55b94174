// For keys with few possible values: an array with one i32 id for each of them, -1 where the key is absent.
import { get, put } from "../columns/access";
import { isValid } from "../columns/bitmap";
import { BLOCK_ROWS, prefetchScattered } from "../columns/prefetch";

/** The ids of two neighbouring slot numbers, side by side as they were. */
function idsOfPair(table: usize, slots: u64): u64 {
  return <u64>get<u32>(table, <i32>slots) | ((<u64>get<u32>(table, <i32>(slots >> 32))) << 32);
}

/** Writes ids eight rows at a time from `row` on, and returns the start of the first eight with a new key. */
function skipKnownSlots(table: usize, slots: usize, ids: usize, row: i32, end: i32): i32 {
  for (; row + 8 <= end; row += 8) {
    const at = (<usize>row) << 2;
    const a = inline.always(idsOfPair(table, load<u64>(slots + at)));
    const b = inline.always(idsOfPair(table, load<u64>(slots + at, 8)));
    const c = inline.always(idsOfPair(table, load<u64>(slots + at, 16)));
    const d = inline.always(idsOfPair(table, load<u64>(slots + at, 24)));
    if (((a | b | c | d) & 0x8000000080000000) !== 0) break;
    store<u64>(ids + at, a);
    store<u64>(ids + at, b, 8);
    store<u64>(ids + at, c, 16);
    store<u64>(ids + at, d, 24);
  }
  return row;
}

/** As `internKeys`. */
export function internSlots(table: usize, known: i32, slots: usize, count: i32, ids: usize, newRows: usize): i32 {
  let added = 0;
  for (let start = 0; start < count; start += BLOCK_ROWS) {
    const end = min(count, start + BLOCK_ROWS);
    prefetchScattered(table, 2, slots + ((<usize>start) << 2), end - start, ids + ((<usize>start) << 2));
    for (let row = start; row < end; ) {
      row = inline.always(skipKnownSlots(table, slots, ids, row, end));
      for (const stop = min(end, row + 8); row < stop; row++) {
        const slot = get<i32>(slots, row);
        let id = get<i32>(table, slot);
        if (id < 0) {
          id = known + added;
          put<i32>(table, slot, id);
          put<i32>(newRows, added++, row);
        }
        put<i32>(ids, row, id);
      }
    }
  }
  return added;
}

/** Enters the valid rows from `first` on under their row numbers. Of rows with one key, any may stay, so threads may race. */
export function indexSlots(table: usize, slots: usize, validity: usize, first: i32, count: i32): void {
  for (let row = first; row < first + count; row++)
    if (isValid(validity, row)) put<i32>(table, get<i32>(slots, row), row);
}

export function countNonNegative(values: usize, count: i32): i32 {
  let negatives = i32x4.splat(0);
  let i = 0;
  for (; i + 4 <= count; i += 4)
    negatives = i32x4.add(negatives, i32x4.shr_u(v128.load(values + ((<usize>i) << 2)), 31));
  let total = i - i32x4.extract_lane(negatives, 0) - i32x4.extract_lane(negatives, 1);
  total -= i32x4.extract_lane(negatives, 2) + i32x4.extract_lane(negatives, 3);
  for (; i < count; i++) total += i32(get<i32>(values, i) >= 0);
  return total;
}
