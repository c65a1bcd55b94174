import { powerOfTen } from "../expressions/operands";

export const NOT_DIGITS: u64 = <u64>-1;
export const MAX_DIGITS: u32 = 19;
export const MAX_EXACT_INTEGER: u64 = 1 << 53;

const MAX_EXACT_POWER = 22;
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);

/** 1 to 8 digits in one register: pairs, then fours, then all eight are combined by one multiplication each. */
function parseWord(start: usize, length: u32): u64 {
  const digits = (load<u64>(start) ^ 0x3030303030303030) << (64 - <u64>length * 8);
  if ((digits | (digits + 0x7676767676767676)) & 0x8080808080808080) return NOT_DIGITS;
  const pairs = ((digits * 2561) >> 8) & 0x00ff00ff00ff00ff;
  const fours = ((pairs * 6553601) >> 16) & 0x0000ffff0000ffff;
  return (fours * 42949672960001) >> 32;
}

function parseWords(start: usize, length: u32): u64 {
  if (length - 1 >= MAX_DIGITS) return NOT_DIGITS;
  let value: u64 = 0;
  for (let size = ((length - 1) & 7) + 1; length > 0; start += size, length -= size, size = 8) {
    const word = inline.always(parseWord(start, size));
    if (word === NOT_DIGITS) return NOT_DIGITS;
    value = value * 100000000 + word;
  }
  return value;
}

/** 1 to 19 digits, or NOT_DIGITS. */
export function parseDigits(start: usize, length: u32): u64 {
  return length - 1 < 8 ? inline.always(parseWord(start, length)) : parseWords(start, length);
}

/** Seventeen digits are as many as any double needs. Zeros after them lose nothing. */
export function hasTooManyDigits(digits: u64): bool {
  return digits >= powerOfTen(17) && digits % (digits >= powerOfTen(18) ? 100 : 10) !== 0;
}

function highHalf(value: f64): f64 {
  const spread = value * 134217729;
  return spread - (spread - value);
}

/** What rounding took from `a * b`, by Dekker's exact product. */
function productError(a: f64, b: f64): f64 {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** For at most MAX_EXACT_INTEGER and 22 places, where both operands are exact and so the result is the nearest. */
export function divideExactly(digits: u64, places: u32): f64 {
  return <f64>(<i64>digits) / load<f64>(POWERS_OF_TEN + places * 8);
}

/** For digits that no double holds: an estimate, and a correction from its exact remainder. */
function divideLong(digits: u64, power: f64): f64 {
  const high = <f64>digits;
  const low = <f64>(<i64>(digits - <u64>high));
  const estimate = high / power;
  const correction = (high - estimate * power - productError(estimate, power) + low) / power;
  const result = estimate + correction * (1 - 1e-9);
  return result === estimate + correction * (1 + 1e-9) ? result : NaN;
}

/** The double nearest to `digits` times ten to the `exponent`, or NaN where a few operations cannot be sure of it. */
export function scaleDigits(digits: u64, exponent: i32): f64 {
  if (abs(exponent) > MAX_EXACT_POWER) return NaN;
  const power = load<f64>(POWERS_OF_TEN + abs(exponent) * 8);
  if (digits > MAX_EXACT_INTEGER) return exponent <= 0 ? divideLong(digits, power) : NaN;
  return exponent <= 0 ? <f64>(<i64>digits) / power : <f64>(<i64>digits) * power;
}
