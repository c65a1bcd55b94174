// Casts from text in its plain spellings. Every other row is declined, and app/columns/text has the full rules.

import { put } from "../columns/access";
import { COLON, LETTER_T, MINUS, POINT, SPACE } from "../columns/ascii";
import { daysFromCivil, daysInMonth, MICROS_PER_DAY } from "./calendar";
import { MAX_WORD_DIGITS } from "./codes";
import { storeHalves } from "./magnitude";
import { addressAt, markRow, powerOfTen } from "./operands";
import { putSlice, sliceEnd, sliceStart } from "./slices";

const NOT_PLAIN: i64 = i64.MIN_VALUE;

export function dropSpacesAround(slices: usize, count: i32): void {
  for (let row = 0; row < count; row++) {
    let start = sliceStart(slices, row);
    let end = sliceEnd(slices, row);
    while (start < end && load<u8>(start) === SPACE) start++;
    while (start < end && load<u8>(end - 1) === SPACE) end--;
    putSlice(slices, row, start, end);
  }
}

/** Appends the digits from `start` to `end` to `value`. Negative if it is, or if there is anything else. */
function readDigits(value: i64, start: usize, end: usize): i64 {
  if (value < 0) return -1;
  for (let at = start; at < end; at++) {
    const digit = <u32>load<u8>(at) - 0x30;
    if (digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

function findPoint(start: usize, end: usize): usize {
  while (start < end && load<u8>(start) !== POINT) start++;
  return start;
}

/** The digits of `-12.50` without the point, which is at `point` unless that is `end`. At most 18 digits are plain. */
function readUnscaled(start: usize, point: usize, end: usize): i64 {
  const negative = start < end && load<u8>(start) === MINUS;
  const first = start + usize(negative);
  const digits = end - first - usize(point < end);
  if (digits === 0 || digits > <usize>MAX_WORD_DIGITS) return NOT_PLAIN;
  const value = inline.always(readDigits(inline.always(readDigits(0, first, point)), point + 1, end));
  return value < 0 ? NOT_PLAIN : negative ? -value : value;
}

function digitsAfter(point: usize, end: usize): i32 {
  return point < end ? <i32>(end - point - 1) : 0;
}

export function parseBigintSlices(slices: usize, count: i32, out: usize, declined: usize): void {
  for (let row = 0; row < count; row++) {
    const value = inline.always(readUnscaled(sliceStart(slices, row), sliceEnd(slices, row), sliceEnd(slices, row)));
    put<i64>(out, row, value);
    if (value === NOT_PLAIN) markRow(declined, row);
  }
}

export function parseDoubleSlices(slices: usize, count: i32, out: usize, declined: usize): void {
  for (let row = 0; row < count; row++) {
    const start = sliceStart(slices, row);
    const end = sliceEnd(slices, row);
    const point = findPoint(start, end);
    const unscaled = inline.always(readUnscaled(start, point, end));
    // One division of two exact doubles is correctly rounded.
    if (<u64>abs(unscaled) >> 53 !== 0) markRow(declined, row);
    else {
      const size = <f64>abs(unscaled) / <f64>powerOfTen(digitsAfter(point, end));
      put<f64>(out, row, load<u8>(start) === MINUS ? -size : size);
    }
  }
}

/** Rounds half up to `scale`. The caller checks the precision. */
export function parseDecimalSlices(slices: usize, scale: i32, count: i32, out: usize, declined: usize): void {
  for (let row = 0; row < count; row++) {
    const end = sliceEnd(slices, row);
    const point = findPoint(sliceStart(slices, row), end);
    const unscaled = readUnscaled(sliceStart(slices, row), point, end);
    const shift = scale - digitsAfter(point, end);
    if (
      unscaled === NOT_PLAIN ||
      shift > MAX_WORD_DIGITS ||
      abs(<f64>unscaled) * <f64>powerOfTen(max(shift, 0)) > 9e18
    ) {
      markRow(declined, row);
      continue;
    }
    const factor = <i64>powerOfTen(abs(shift));
    const value = shift >= 0 ? unscaled * factor : (unscaled + (unscaled < 0 ? -factor : factor) / 2) / factor;
    storeHalves(addressAt<v128>(out, -1, row), value, value >> 63);
  }
}

/** Reads `yyyy-MM-dd` as days, where that is all or a space or a T follows. */
function readDate(start: usize, end: usize): i64 {
  if (end - start < 10 || load<u8>(start, 4) !== MINUS || load<u8>(start, 7) !== MINUS) return NOT_PLAIN;
  if (end - start > 10 && load<u8>(start, 10) !== SPACE && load<u8>(start, 10) !== LETTER_T) return NOT_PLAIN;
  const year = <i32>readDigits(0, start, start + 4);
  const month = <i32>readDigits(0, start + 5, start + 7);
  const day = <i32>readDigits(0, start + 8, start + 10);
  if (year < 0 || month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return NOT_PLAIN;
  return daysFromCivil(year, month, day);
}

/** Reads `HH:mm:ss` and up to six digits of a fraction, as microseconds. */
function readTime(start: usize, end: usize): i64 {
  const length = end - start;
  if (length < 8 || length > 15 || load<u8>(start, 2) !== COLON || load<u8>(start, 5) !== COLON) return NOT_PLAIN;
  if (length > 8 && load<u8>(start, 8) !== POINT) return NOT_PLAIN;
  const hour = readDigits(0, start, start + 2);
  const minute = readDigits(0, start + 3, start + 5);
  const second = readDigits(0, start + 6, start + 8);
  const fraction = readDigits(0, start + 9, end);
  if (<u64>hour > 23 || <u64>minute > 59 || <u64>second > 59 || fraction < 0) return NOT_PLAIN;
  return ((hour * 60 + minute) * 60 + second) * 1000000 + fraction * <i64>powerOfTen(6 - digitsAfter(start + 8, end));
}

export function parseDateSlices(slices: usize, count: i32, out: usize, declined: usize): void {
  for (let row = 0; row < count; row++) {
    const days = readDate(sliceStart(slices, row), sliceEnd(slices, row));
    put<i32>(out, row, <i32>days);
    if (days === NOT_PLAIN) markRow(declined, row);
  }
}

export function parseTimestampSlices(slices: usize, count: i32, out: usize, declined: usize): void {
  for (let row = 0; row < count; row++) {
    const start = sliceStart(slices, row);
    const end = sliceEnd(slices, row);
    const days = readDate(start, end);
    const time = end - start > 10 ? readTime(start + 11, end) : 0;
    put<i64>(out, row, days * MICROS_PER_DAY + time);
    if (days === NOT_PLAIN || time === NOT_PLAIN) markRow(declined, row);
  }
}
