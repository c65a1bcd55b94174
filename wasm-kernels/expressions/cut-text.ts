// Measures slices, or narrows them in place.
import { get, put } from "../columns/access";
import { DROP_CHARACTER } from "./codes";
import { markRow, operandAt } from "./operands";
import { putSlice, sliceEnd, sliceStart } from "./slices";
import { characterBytes, codePointAt, countCharacters, isContinuation, skipCharacters } from "./utf8";

export function measureSlices(inBytes: bool, slices: usize, count: i32, out: usize): void {
  for (let row = 0; row < count; row++) {
    const start = sliceStart(slices, row);
    const end = sliceEnd(slices, row);
    put<i32>(out, row, inBytes ? <i32>(end - start) : inline.always(countCharacters(start, end)));
  }
}

/** A position counts from 1, or from the end if negative; 0 is taken as 1. */
export function substringSlices(
  slices: usize,
  positions: usize,
  positionMask: i32,
  lengths: usize,
  lengthMask: i32,
  count: i32,
): void {
  for (let row = 0; row < count; row++) {
    const start = sliceStart(slices, row);
    const end = sliceEnd(slices, row);
    const position = <i64>operandAt<i32>(positions, positionMask, row);
    const skipped = position < 0 ? position + countCharacters(start, end) : max<i64>(position - 1, 0);
    // A start before the text uses up some of the length.
    const length = min<i64>(skipped, 0) + operandAt<i32>(lengths, lengthMask, row);
    const from = inline.always(skipCharacters(start, end, skipped));
    putSlice(slices, row, from, inline.always(skipCharacters(from, end, length)));
  }
}

export function keepLastCharacters(slices: usize, lengths: usize, lengthMask: i32, count: i32): void {
  for (let row = 0; row < count; row++) {
    const start = sliceStart(slices, row);
    const end = sliceEnd(slices, row);
    const skipped = <i64>countCharacters(start, end) - operandAt<i32>(lengths, lengthMask, row);
    putSlice(slices, row, skipCharacters(start, end, skipped), end);
  }
}

function isDropped(at: usize, table: usize, tableSize: i32): bool {
  const point = inline.always(codePointAt(at));
  return point < tableSize && get<i32>(table, point) === DROP_CHARACTER;
}

/** `table` has an i32 for each code point below `tableSize`. Those marked DROP_CHARACTER are trimmed. */
export function trimSlices(slices: usize, table: usize, tableSize: i32, left: bool, right: bool, count: i32): void {
  for (let row = 0; row < count; row++) {
    let start = sliceStart(slices, row);
    let end = sliceEnd(slices, row);
    while (left && start < end && inline.always(isDropped(start, table, tableSize))) start += characterBytes(start);
    while (right && start < end) {
      let last = end - 1;
      while (isContinuation(last)) last--;
      if (!inline.always(isDropped(last, table, tableSize))) break;
      end = last;
    }
    putSlice(slices, row, start, end);
  }
}

/** Trims the start by a table of ASCII. Declines a row unless a printable ASCII character is then the first. */
export function dropLeadingRun(slices: usize, table: usize, count: i32, declined: usize): void {
  for (let row = 0; row < count; row++) {
    let start = sliceStart(slices, row);
    const end = sliceEnd(slices, row);
    while (start < end && load<i8>(start) >= 0 && get<i32>(table, load<u8>(start)) === DROP_CHARACTER) start++;
    if (start === end || load<i8>(start) < 0x20) markRow(declined, row);
    putSlice(slices, row, start, end);
  }
}
