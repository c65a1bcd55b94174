// Unsigned 128-bit arithmetic in place, on the 16 bytes at a pointer, low half first.
import { CEILING, DOWN, FLOOR, HALF_EVEN, MAX_WORD_DIGITS } from "./codes";
import { powerOfTen } from "./operands";

const LOW_HALF: u64 = 0xffffffff;

export function storeHalves(at: usize, low: u64, high: u64): void {
  store<u64>(at, low);
  store<u64>(at, high, 8);
}

export function isNegative(at: usize): bool {
  return load<i64>(at, 8) < 0;
}

/** Copies a two's complement number, negated if asked. It has no branch, as signs are often unpredictable. */
export function copyNegated(target: usize, source: usize, negate: bool): void {
  const flip = <u64>-i64(negate);
  const low = (load<u64>(source) ^ flip) - flip;
  storeHalves(target, low, (load<u64>(source, 8) ^ flip) + (u64(negate) & u64(low === 0)));
}

export function isBelow(at: usize, low: u64, high: u64): bool {
  return load<u64>(at, 8) < high || (load<u64>(at, 8) === high && load<u64>(at) < low);
}

function multiplyHigh(a: u64, b: u64): u64 {
  const cross = (a >> 32) * (b & LOW_HALF) + (((a & LOW_HALF) * (b & LOW_HALF)) >> 32);
  const carry = ((cross & LOW_HALF) + (a & LOW_HALF) * (b >> 32)) >> 32;
  return (a >> 32) * (b >> 32) + (cross >> 32) + carry;
}

/** The whole product of two signed words, in two's complement. */
export function storeProduct(at: usize, a: i64, b: i64): void {
  storeHalves(at, a * b, inline.always(multiplyHigh(a, b)) - (a & (b >> 63)) - (b & (a >> 63)));
}

/** Says whether the product is below 2^127. */
export function multiplyBy(at: usize, factor: u64): bool {
  const low = load<u64>(at);
  const high = load<u64>(at, 8);
  if ((low | factor) >> 32 === 0 && high === 0) {
    store<u64>(at, low * factor);
    return true;
  }
  const carry = multiplyHigh(low, factor);
  const top = high * factor + carry;
  storeHalves(at, low * factor, top);
  return top >= carry && <i64>top >= 0 && (high === 0 || multiplyHigh(high, factor) === 0);
}

/** Returns the remainder. The divisor is from 1 to 2^63. */
export function divideBy(at: usize, divisor: u64): u64 {
  let low = load<u64>(at);
  const high = load<u64>(at, 8);
  if (high === 0) {
    const quotient = low / divisor;
    store<u64>(at, quotient);
    return low - quotient * divisor;
  }
  // Long division, taking as many bits at a time as fit beside the remainder.
  let remainder = high % divisor;
  let quotient: u64 = 0;
  const room = max<u64>(1, clz(divisor));
  for (let left: u64 = 64; left > 0; ) {
    const bits = min(room, left);
    const part = (remainder << bits) | (low >> (64 - bits));
    quotient = (quotient << bits) | (part / divisor);
    remainder = part % divisor;
    low <<= bits;
    left -= bits;
  }
  storeHalves(at, quotient, high / divisor);
  return remainder;
}

export function scaleUp(at: usize, digits: i32): bool {
  for (; digits > 0; digits -= MAX_WORD_DIGITS) {
    if (!multiplyBy(at, powerOfTen(min(digits, MAX_WORD_DIGITS)))) return false;
  }
  return true;
}

export function increment(at: usize, by: bool): void {
  const low = load<u64>(at) + u64(by);
  storeHalves(at, low, load<u64>(at, 8) + (u64(by) & u64(low === 0)));
}

/** Drops at least one digit. `negative` is the sign that the magnitude stands for. */
export function scaleDown(at: usize, digits: i32, rounding: i32, negative: bool): void {
  let inexact = false;
  for (; digits > MAX_WORD_DIGITS; digits -= MAX_WORD_DIGITS) {
    if (divideBy(at, powerOfTen(MAX_WORD_DIGITS)) !== 0) inexact = true;
  }
  const divisor = powerOfTen(digits);
  // Twice the remainder, with one more where digits that were dropped before lie beyond it.
  const twice = (divideBy(at, divisor) << 1) | u64(inexact);
  if (rounding === DOWN) return;
  if (rounding === FLOOR || rounding === CEILING) increment(at, twice !== 0 && negative === (rounding === FLOOR));
  else increment(at, twice + (rounding === HALF_EVEN ? load<u64>(at) & 1 : 1) > divisor);
}
