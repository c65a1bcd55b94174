// Works on the 192 bits of a wide sum in digits of 16 bits, so that a step of the long division fits 64.
import { get, put } from "../columns/access";

const DIGITS = 12;

/** Multiplies by `factor`, which may be negative, and adds `addend`. */
function multiplyAndAdd(digits: usize, factor: i64, addend: i64): void {
  let carry = addend;
  for (let i = 0; i < DIGITS; i++) {
    carry += <i64>get<u16>(digits, i) * factor;
    put<u16>(digits, i, <u16>carry);
    carry >>= 16;
  }
}

function divide(digits: usize, divisor: u64): void {
  let rest: u64 = 0;
  for (let i = DIGITS - 1; i >= 0; i--) {
    rest = (rest << 16) | <u64>get<u16>(digits, i);
    const quotient = rest < divisor ? 0 : rest / divisor;
    put<u16>(digits, i, <u16>quotient);
    rest -= quotient * divisor;
  }
}

/** Replaces each wide sum by `sum * rescale / count`, rounded half away from zero. */
export function divideWideSums(states: usize, rescale: i32, count: i32): void {
  for (let group = 0; group < count; group++, states += 32) {
    const seen = load<i64>(states);
    if (seen === 0) continue;
    const negative = load<i64>(states, 24) < 0;
    multiplyAndAdd(states + 8, negative ? -rescale : rescale, seen >> 1);
    divide(states + 8, seen);
    if (negative) multiplyAndAdd(states + 8, -1, 0);
  }
}
