// Finds text in text. In valid UTF-8 a match of bytes is always a match of whole characters.
import { copyPadded, put } from "../columns/access";
import { sameBytes } from "../columns/hash";
import { markRow, operandAt } from "./operands";
import { putSlice, sliceEnd, sliceLength, sliceStart } from "./slices";
import { countCharacters, lanesBefore } from "./utf8";

const NOT_FOUND: usize = 0;

/** Tests 16 places at a time for the needle's first and last bytes. */
function find(start: usize, end: usize, needle: usize, length: usize): usize {
  if (length > end - start) return NOT_FOUND;
  if (length === 0) return start;
  const first = v128.load8_splat(needle);
  const last = v128.load8_splat(needle + length - 1);
  const limit = end - length + 1;
  for (let at = start; at < limit; at += 16) {
    const ends = v128.and(i8x16.eq(v128.load(at), first), i8x16.eq(v128.load(at + length - 1), last));
    for (let places = i8x16.bitmask(ends) & lanesBefore(at, limit); places !== 0; places &= places - 1) {
      if (sameBytes(at + ctz(places), needle, length)) return at + ctz(places);
    }
  }
  return NOT_FOUND;
}

/** The position of the first match in characters, from 1, or 0. */
export function locateSlices(texts: usize, parts: usize, count: i32, out: usize): void {
  for (let row = 0; row < count; row++) {
    const start = sliceStart(texts, row);
    const found = inline.always(find(start, sliceEnd(texts, row), sliceStart(parts, row), sliceLength(parts, row)));
    put<i32>(out, row, found === NOT_FOUND ? 0 : countCharacters(start, found) + 1);
  }
}

/** Whether each part is at the start of its text, or else at the end, or else anywhere. */
export function containsSlices(atStart: bool, atEnd: bool, texts: usize, parts: usize, count: i32, out: usize): void {
  for (let row = 0; row < count; row++) {
    const start = sliceStart(texts, row);
    const end = sliceEnd(texts, row);
    const part = sliceStart(parts, row);
    const length = sliceLength(parts, row);
    if (!atStart && !atEnd) put<bool>(out, row, inline.always(find(start, end, part, length)) !== NOT_FOUND);
    else put<bool>(out, row, length <= end - start && sameBytes(atStart ? start : end - length, part, length));
  }
}

/** Returns the bytes that the result takes. With `bytes` 0 it only measures them. */
export function replaceInSlices(
  texts: usize,
  searches: usize,
  replacements: usize,
  count: i32,
  offsets: usize,
  bytes: usize,
): f64 {
  let written: u64 = 0;
  for (let row = 0; row < count; row++) {
    put<u32>(offsets, row, <u32>written);
    const end = sliceEnd(texts, row);
    const length = sliceLength(searches, row);
    let at = sliceStart(texts, row);
    while (true) {
      const found = length === 0 ? NOT_FOUND : inline.always(find(at, end, sliceStart(searches, row), length));
      const kept = (found === NOT_FOUND ? end : found) - at;
      if (bytes !== 0) copyPadded(bytes + <usize>written, at, kept);
      written += kept;
      if (found === NOT_FOUND) break;
      if (bytes !== 0)
        copyPadded(bytes + <usize>written, sliceStart(replacements, row), sliceLength(replacements, row));
      written += sliceLength(replacements, row);
      at = found + length;
    }
  }
  put<u32>(offsets, count, <u32>written);
  return <f64>written;
}

/** Narrows each text to one of its parts, counted from 1. Other numbers and empty delimiters are declined. */
export function splitPartSlices(
  texts: usize,
  delimiters: usize,
  parts: usize,
  partMask: i32,
  count: i32,
  declined: usize,
): void {
  for (let row = 0; row < count; row++) {
    const end = sliceEnd(texts, row);
    const length = sliceLength(delimiters, row);
    let part = operandAt<i32>(parts, partMask, row);
    if (part <= 0 || length === 0) {
      markRow(declined, row);
      continue;
    }
    let start = sliceStart(texts, row);
    let found = find(start, end, sliceStart(delimiters, row), length);
    for (; part > 1 && found !== NOT_FOUND; part--) {
      start = found + length;
      found = find(start, end, sliceStart(delimiters, row), length);
    }
    putSlice(texts, row, part > 1 ? end : start, found === NOT_FOUND ? end : found);
  }
}

/**
 * Cuts each text at its separators, into at most its limit of parts if that is positive.
 * Returns the number of parts. With `parts` 0 it only counts them.
 */
export function splitSlices(
  texts: usize,
  separators: usize,
  limits: usize,
  limitMask: i32,
  count: i32,
  offsets: usize,
  parts: usize,
): i32 {
  let total = 0;
  for (let row = 0; row < count; row++) {
    put<i32>(offsets, row, total);
    const end = sliceEnd(texts, row);
    const length = sliceLength(separators, row);
    let start = sliceStart(texts, row);
    for (let left = operandAt<i32>(limits, limitMask, row); ; left -= i32(left > 0)) {
      const found = left === 1 || length === 0 ? NOT_FOUND : find(start, end, sliceStart(separators, row), length);
      if (parts !== 0) putSlice(parts, total, start, found === NOT_FOUND ? end : found);
      total++;
      if (found === NOT_FOUND) break;
      start = found + length;
    }
  }
  put<i32>(offsets, count, total);
  return total;
}
