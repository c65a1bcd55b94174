// A frame's bounds are positions in the sorted rows. `starts` and `ends` are those of each row's partition.
import { get, put } from "../columns/access";
import { isValid } from "../columns/bitmap";
import { orderOfDouble } from "../keys/pack";

/** The positions from `first` on, which may lie far outside the rows, each kept within its partition. */
export function clampToPartitions(first: i64, starts: usize, ends: usize, count: i32, out: usize): void {
  for (let i = 0; i < count; i++) {
    put<i32>(out, i, <i32>min(max(first + i, <i64>get<i32>(starts, i)), <i64>get<i32>(ends, i)));
  }
}

function compareIntegers(a: i64, b: i64): i32 {
  return i32(a > b) - i32(a < b);
}

/** A `width` of 0 means doubles. */
function compareKeys(width: i32, keys: usize, position: i32, limits: usize, row: i32): i32 {
  if (width === 4) return compareIntegers(get<i32>(keys, position), get<i32>(limits, row));
  if (width === 8) return compareIntegers(get<i64>(keys, position), get<i64>(limits, row));
  if (width === 0)
    return compareIntegers(orderOfDouble(get<f64>(keys, position)), orderOfDouble(get<f64>(limits, row)));
  const high = compareIntegers(get<i64>(keys, 2 * position + 1), get<i64>(limits, 2 * row + 1));
  if (high !== 0) return high;
  return compareIntegers(get<i64>(keys, 2 * position) ^ i64.MIN_VALUE, get<i64>(limits, 2 * row) ^ i64.MIN_VALUE);
}

/**
 * The first position whose key comes after each row's limit, or with `tiesPass` of 0 the first that reaches it.
 * `direction` is -1 for descending keys, and `nullOrder` is -1 where NULLs come first.
 * Rows whose own key is NULL keep what `bounds` already holds.
 */
export function searchFrameBounds(
  width: i32,
  keys: usize,
  validity: usize,
  direction: i32,
  nullOrder: i32,
  limits: usize,
  tiesPass: i32,
  first: i32,
  starts: usize,
  ends: usize,
  count: i32,
  bounds: usize,
): void {
  // Bounds never move back, so each search gallops on from the one before.
  let low = 0;
  for (let i = 0; i < count; i++) {
    if (!isValid(validity, first + i)) continue;
    low = max(low, get<i32>(starts, i));
    let high = get<i32>(ends, i);
    for (let stride = 1; low < high; ) {
      const probe = low + min(stride - 1, (high - low) >>> 1);
      const order = isValid(validity, probe)
        ? inline.always(compareKeys(width, keys, probe, limits, i)) * direction
        : nullOrder;
      if (order < tiesPass) {
        low = probe + 1;
        stride = min(stride << 1, 1 << 29);
      } else high = probe;
    }
    put<i32>(bounds, i, low);
  }
}
