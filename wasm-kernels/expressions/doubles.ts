import { get, put } from "../columns/access";
import { HALF_EVEN } from "./codes";
import { markRow, powerOfTen } from "./operands";

/** Up to here, every decimal of whole units and a half has a double of its own. */
const EXACT_UNITS: f64 = 1e14;

/**
 * Rounds to whole units of 1 / `factor`, or gives NaN. Spark rounds the digits that a double prints as, so 2.675
 * becomes 2.68 though its binary value is a little less: the double nearest to a halfway point counts as that point.
 */
export function roundToUnits(value: f64, factor: f64, halfEven: bool): f64 {
  const size = abs(value);
  const units = floor(size * factor);
  if (!(units < EXACT_UNITS)) return NaN;
  const halfway = (units + 0.5) / factor;
  const up = i32(size > halfway) | (i32(size === halfway) & i32(!halfEven || (<i64>units & 1) === 1));
  // Adding zero turns -0.0 into 0.0.
  return copysign(units + <f64>up, value) + 0.0;
}

/** For 0 to MAX_WORD_DIGITS digits. */
export function roundDoubles(values: usize, digits: i32, rounding: i32, count: i32, out: usize, declined: usize): void {
  const factor = <f64>powerOfTen(digits);
  for (let row = 0; row < count; row++) {
    const units = inline.always(roundToUnits(get<f64>(values, row), factor, rounding === HALF_EVEN));
    if (isNaN(units)) markRow(declined, row);
    put<f64>(out, row, units / factor);
  }
}

export function roundDoublesToBigints(values: usize, up: bool, count: i32, out: usize, declined: usize): void {
  for (let row = 0; row < count; row++) {
    const value = get<f64>(values, row);
    put<i64>(out, row, <i64>(up ? ceil(value) : floor(value)));
    if (abs(value) > 9.2e18) markRow(declined, row);
  }
}

export function changeSignOfDoubles(values: usize, absolute: bool, count: i32, out: usize): void {
  for (let at: usize = 0; at < (<usize>count) << 3; at += 16) {
    const lanes = v128.load(values + at);
    v128.store(out + at, absolute ? f64x2.abs(lanes) : f64x2.neg(lanes));
  }
}
