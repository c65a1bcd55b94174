// Casts to text. Each row is written backwards from the end of its own stretch of `work`, and its slice points there.

import { get } from "../columns/access";
import { COLON, MINUS, POINT, SPACE } from "../columns/ascii";
import { civilFromDays, dayOf, MICROS_PER_DAY, monthOf, yearOf } from "./calendar";
import { TEXT_STRETCH_BYTES } from "./codes";
import { floorDivide, markRow, powerOfTen } from "./operands";
import { putSlice } from "./slices";

function stretchEnd(work: usize, row: i32): usize {
  return work + <usize>(row + 1) * TEXT_STRETCH_BYTES;
}

/** Writes at least `width` digits before `end`, and returns where they start. */
function writeDigits(end: usize, value: u64, width: i32): usize {
  for (; value !== 0 || width > 0; width--) {
    store<u8>(--end, 0x30 + <u32>(value % 10));
    value /= 10;
  }
  return end;
}

function writeMarked(end: usize, mark: u8, value: u64, width: i32): usize {
  const start = writeDigits(end, value, width) - 1;
  store<u8>(start, mark);
  return start;
}

/** Writes i64 values with `scale` digits, up to MAX_WORD_DIGITS, after a point. */
export function writeNumberSlices(values: usize, scale: i32, count: i32, work: usize, out: usize): void {
  for (let row = 0; row < count; row++) {
    const value = get<i64>(values, row);
    const end = stretchEnd(work, row);
    let whole = <u64>abs(value);
    let start = end;
    if (scale > 0) {
      start = writeMarked(end, POINT, whole % powerOfTen(scale), scale);
      whole /= powerOfTen(scale);
    }
    start = inline.always(writeDigits(start, whole, 1));
    if (value < 0) store<u8>(--start, MINUS);
    putSlice(out, row, start, end);
  }
}

function writeTime(end: usize, micros: u64): usize {
  let fraction = micros % 1000000;
  if (fraction !== 0) {
    let width = 6;
    for (; fraction % 10 === 0; width--) fraction /= 10;
    end = writeMarked(end, POINT, fraction, width);
  }
  const seconds = micros / 1000000;
  const minutes = writeMarked(writeMarked(end, COLON, seconds % 60, 2), COLON, (seconds / 60) % 60, 2);
  return writeMarked(minutes, SPACE, seconds / 3600, 2);
}

/** Writes timestamps, or else dates. A year that needs a sign is declined. */
export function writeDateSlices(
  withTime: bool,
  values: usize,
  count: i32,
  work: usize,
  out: usize,
  declined: usize,
): void {
  for (let row = 0; row < count; row++) {
    const end = stretchEnd(work, row);
    const days = withTime ? floorDivide(get<i64>(values, row), MICROS_PER_DAY) : <i64>get<i32>(values, row);
    const civil = civilFromDays(days);
    if (<u32>yearOf(civil) > 9999) {
      markRow(declined, row);
      putSlice(out, row, end, end);
      continue;
    }
    const dateEnd = withTime ? writeTime(end, get<i64>(values, row) - days * MICROS_PER_DAY) : end;
    const yearEnd = writeMarked(writeMarked(dateEnd, MINUS, dayOf(civil), 2), MINUS, monthOf(civil), 2);
    putSlice(out, row, writeDigits(yearEnd, yearOf(civil), 4), end);
  }
}
