// Casts between the fixed-width types. An integer's width is 1 (a BOOLEAN), 4 or 8.
import { get, put } from "../columns/access";
import { markRow } from "./operands";

function widen<From, To>(values: usize, count: i32, out: usize): void {
  for (let row = 0; row < count; row++) put<To>(out, row, <To>get<From>(values, row));
}

/** From a BOOLEAN to either width, or from INT to BIGINT. */
export function widenIntegers(from: i32, to: i32, values: usize, count: i32, out: usize): void {
  if (from === 1 && to === 4) widen<u8, i32>(values, count, out);
  else if (from === 1) widen<u8, i64>(values, count, out);
  else
    for (let at: usize = 0; at < (<usize>count) << 2; at += 8) v128.store(out + 2 * at, v128.load32x2_s(values + at));
}

export function integersToDoubles(width: i32, values: usize, count: i32, out: usize): void {
  if (width === 8) widen<i64, f64>(values, count, out);
  else if (width === 1) widen<u8, f64>(values, count, out);
  else {
    for (let at: usize = 0; at < (<usize>count) << 2; at += 8) {
      v128.store(out + 2 * at, f64x2.convert_low_i32x4_s(v128.load64_zero(values + at)));
    }
  }
}

export function narrowBigints(values: usize, count: i32, out: usize, declined: usize): void {
  for (let row = 0; row < count; row++) {
    const value = get<i64>(values, row);
    put<i32>(out, row, <i32>value);
    if (value !== <i64>(<i32>value)) markRow(declined, row);
  }
}

export function doublesToBigints(values: usize, count: i32, out: usize, declined: usize): void {
  for (let row = 0; row < count; row++) {
    const value = get<f64>(values, row);
    put<i64>(out, row, <i64>value);
    if (!(abs(value) < 9.2e18)) markRow(declined, row);
  }
}
