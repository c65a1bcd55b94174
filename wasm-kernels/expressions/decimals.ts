// DECIMAL values are 128-bit two's complement integers. What needs more than 128 bits on the way is declined.
import { get, put } from "../columns/access";
import { roundToUnits } from "./doubles";
import {
  copyNegated,
  divideBy,
  increment,
  isBelow,
  isNegative,
  multiplyBy,
  scaleDown,
  scaleUp,
  storeHalves,
  storeProduct,
} from "./magnitude";
import { addressAt, markRow, powerOfTen } from "./operands";

function decimalAt(values: usize, row: i32): usize {
  return addressAt<v128>(values, -1, row);
}

function fitsBigint(at: usize): bool {
  return load<i64>(at) >> 63 === load<i64>(at, 8);
}

/** Multiplies by 10^`shift`, rounding if that is negative, and declines what then has more than `precision` digits. */
export function rescaleDecimals(
  values: usize,
  shift: i32,
  rounding: i32,
  precision: i32,
  count: i32,
  out: usize,
  declined: usize,
): void {
  storeHalves(out, 1, 0);
  scaleUp(out, precision);
  const limitLow = load<u64>(out);
  const limitHigh = load<u64>(out, 8);
  for (let row = 0; row < count; row++) {
    const at = decimalAt(out, row);
    const negative = isNegative(decimalAt(values, row));
    inline.always(copyNegated(at, decimalAt(values, row), negative));
    if (shift < 0) scaleDown(at, -shift, rounding, negative);
    if (!inline.always(scaleUp(at, shift)) || !isBelow(at, limitLow, limitHigh)) markRow(declined, row);
    inline.always(copyNegated(at, at, negative));
  }
}

export function addDecimals(
  subtract: bool,
  a: usize,
  aMask: i32,
  b: usize,
  bMask: i32,
  count: i32,
  out: usize,
  declined: usize,
): void {
  for (let row = 0; row < count; row++) {
    const x = addressAt<v128>(a, aMask, row);
    const at = decimalAt(out, row);
    inline.always(copyNegated(at, addressAt<v128>(b, bMask, row), subtract));
    const xHigh = load<i64>(x, 8);
    const yHigh = load<i64>(at, 8);
    const low = load<u64>(x) + load<u64>(at);
    const high = xHigh + yHigh + i64(low < load<u64>(x));
    storeHalves(at, low, high);
    if (((xHigh ^ high) & (yHigh ^ high)) < 0) markRow(declined, row);
  }
}

export function multiplyDecimals(
  a: usize,
  aMask: i32,
  b: usize,
  bMask: i32,
  count: i32,
  out: usize,
  declined: usize,
): void {
  for (let row = 0; row < count; row++) {
    const x = addressAt<v128>(a, aMask, row);
    const y = addressAt<v128>(b, bMask, row);
    const at = decimalAt(out, row);
    if (fitsBigint(x) && fitsBigint(y)) {
      inline.always(storeProduct(at, load<i64>(x), load<i64>(y)));
      continue;
    }
    const narrow = fitsBigint(y) ? y : x;
    const wide = narrow === y ? x : y;
    inline.always(copyNegated(at, wide, isNegative(wide)));
    if (!fitsBigint(narrow) || !inline.always(multiplyBy(at, abs(load<i64>(narrow))))) markRow(declined, row);
    inline.always(copyNegated(at, at, isNegative(x) !== isNegative(y)));
  }
}

/** `a * 10^shift / b`, rounded half up. */
export function divideDecimals(
  shift: i32,
  a: usize,
  aMask: i32,
  b: usize,
  bMask: i32,
  count: i32,
  out: usize,
  declined: usize,
): void {
  for (let row = 0; row < count; row++) {
    const x = addressAt<v128>(a, aMask, row);
    const y = addressAt<v128>(b, bMask, row);
    const at = decimalAt(out, row);
    const divisor = <u64>abs(load<i64>(y));
    copyNegated(at, x, isNegative(x));
    if (fitsBigint(y) && divisor !== 0 && scaleUp(at, shift)) increment(at, divideBy(at, divisor) << 1 >= divisor);
    else markRow(declined, row);
    copyNegated(at, at, isNegative(x) !== isNegative(y));
  }
}

export function integersToDecimals(width: i32, values: usize, count: i32, out: usize): void {
  for (let row = 0; row < count; row++) {
    const value = width === 4 ? <i64>get<i32>(values, row) : get<i64>(values, row);
    storeHalves(decimalAt(out, row), value, value >> 63);
  }
}

/** Keeps the digits as they are, whatever their scale. */
export function decimalsToBigints(values: usize, count: i32, out: usize, declined: usize): void {
  for (let row = 0; row < count; row++) {
    put<i64>(out, row, load<i64>(decimalAt(values, row)));
    if (!fitsBigint(decimalAt(values, row))) markRow(declined, row);
  }
}

/** For a scale up to MAX_WORD_DIGITS. One division of two exact doubles is correctly rounded. */
export function decimalsToDoubles(values: usize, scale: i32, count: i32, out: usize, declined: usize): void {
  const divisor = <f64>powerOfTen(scale);
  for (let row = 0; row < count; row++) {
    const unscaled = load<i64>(decimalAt(values, row));
    put<f64>(out, row, <f64>unscaled / divisor);
    if (!fitsBigint(decimalAt(values, row)) || <u64>abs(unscaled) >> 53 !== 0) markRow(declined, row);
  }
}

/** For a scale up to MAX_WORD_DIGITS. */
export function doublesToDecimals(values: usize, scale: i32, count: i32, out: usize, declined: usize): void {
  const factor = <f64>powerOfTen(scale);
  for (let row = 0; row < count; row++) {
    const units = inline.always(roundToUnits(get<f64>(values, row), factor, false));
    storeHalves(decimalAt(out, row), <i64>units, <i64>units >> 63);
    if (isNaN(units)) markRow(declined, row);
  }
}
