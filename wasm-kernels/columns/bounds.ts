import { get } from "./access";
import { isValid } from "./bitmap";

function widenBy<T>(values: usize, validity: usize, start: i32, count: i32, bounds: usize): void {
  let low = load<i64>(bounds);
  let high = load<i64>(bounds, 8);
  for (let row = start; row < count; row++) {
    const value = <i64>get<T>(values, row);
    // Nearly every value lies within the bounds so far, and then it does not matter whether it is NULL.
    if (value >= low) if (value <= high) continue;
    if (!isValid(validity, row)) continue;
    low = min(low, value);
    high = max(high, value);
  }
  store<i64>(bounds, low);
  store<i64>(bounds, high, 8);
}

function widenByInt32s(values: usize, count: i32, bounds: usize): void {
  let low = v128.load(values);
  let high = low;
  for (let row = 4; row + 4 <= count; row += 4) {
    const next = v128.load(values + ((<usize>row) << 2));
    low = i32x4.min_s(low, next);
    high = i32x4.max_s(high, next);
  }
  v128.store(bounds, low, 16);
  v128.store(bounds, high, 32);
  widenBy<i32>(bounds + 16, 0, 0, 8, bounds);
  widenBy<i32>(values, 0, count & ~3, count, bounds);
}

/** Widens the i64 minimum and maximum at `bounds` to hold the valid values. The 32 bytes after them are scratch. */
export function widenBounds(width: i32, values: usize, validity: usize, count: i32, bounds: usize): void {
  if (width === 8) widenBy<i64>(values, validity, 0, count, bounds);
  else if (width === 1) widenBy<u8>(values, validity, 0, count, bounds);
  else if (validity === 0 && count >= 4) widenByInt32s(values, count, bounds);
  else widenBy<i32>(values, validity, 0, count, bounds);
}
