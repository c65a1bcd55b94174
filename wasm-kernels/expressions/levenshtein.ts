import { get, put } from "../columns/access";
import { operandAt } from "./operands";
import { sliceEnd, sliceStart } from "./slices";
import { characterBytes, codePointAt, countCharacters, isAscii } from "./utf8";

const ASCII_TABLE_BYTES: usize = 128 * 8;

/**
 * Myers' bit-parallel algorithm, for ASCII where `a` has 1 to 64 characters: one word holds a column of the table.
 * `places` has a cleared u64 for each character, and is left so.
 */
function distanceInWords(a: usize, aEnd: usize, b: usize, bEnd: usize, places: usize): i32 {
  for (let at = a; at < aEnd; at++) {
    put<u64>(places, load<u8>(at), get<u64>(places, load<u8>(at)) | ((<u64>1) << (<u64>(at - a))));
  }
  const lastRow = <u64>(aEnd - a - 1);
  let distance = <i32>(aEnd - a);
  let rises: u64 = <u64>-1;
  let falls: u64 = 0;
  for (let at = b; at < bEnd; at++) {
    const matches = get<u64>(places, load<u8>(at)) | falls;
    const level = (((matches & rises) + rises) ^ rises) | matches;
    const risesAcross = falls | ~(level | rises);
    const fallsAcross = rises & level;
    distance += <i32>((risesAcross >> lastRow) & 1) - <i32>((fallsAcross >> lastRow) & 1);
    const shifted = (risesAcross << 1) | 1;
    rises = (fallsAcross << 1) | ~(level | shifted);
    falls = shifted & level;
  }
  for (let at = a; at < aEnd; at++) put<u64>(places, load<u8>(at), 0);
  return distance;
}

/** The textbook table, a row at a time. It gives up once a whole row is above `limit`. */
function distanceInRows(a: usize, aEnd: usize, b: usize, bEnd: usize, limit: i32, work: usize): i32 {
  let width = 0;
  // Each i64 of `work` holds a character of `a` and the cost in its column.
  for (let at = a; at < aEnd; at += characterBytes(at)) {
    put<i32>(work, 2 * width, codePointAt(at));
    put<i32>(work, 2 * width + 1, width + 1);
    width++;
  }
  let cost = width;
  for (let at = b, done = 0; at < bEnd; at += characterBytes(at)) {
    const point = codePointAt(at);
    let diagonal = done;
    cost = ++done;
    let lowest = cost;
    for (let column = 0; column < width; column++) {
      const above = get<i32>(work, 2 * column + 1);
      cost = min(min(above, cost) + 1, diagonal + i32(get<i32>(work, 2 * column) !== point));
      put<i32>(work, 2 * column + 1, cost);
      lowest = min(lowest, cost);
      diagonal = above;
    }
    if (lowest > limit) return lowest;
  }
  return cost;
}

/** Gives -1 above the threshold. `work` is cleared, and has 1024 bytes, then 8 for each byte of the longest `left`. */
export function levenshteinSlices(
  left: usize,
  right: usize,
  thresholds: usize,
  thresholdMask: i32,
  count: i32,
  work: usize,
  out: usize,
): void {
  for (let row = 0; row < count; row++) {
    const a = sliceStart(left, row);
    const aEnd = sliceEnd(left, row);
    const b = sliceStart(right, row);
    const bEnd = sliceEnd(right, row);
    const limit = operandAt<i32>(thresholds, thresholdMask, row);
    let distance = abs(countCharacters(a, aEnd) - countCharacters(b, bEnd));
    if (distance <= limit && a !== aEnd && b !== bEnd) {
      const fitsWord = aEnd - a <= 64 && isAscii(a, aEnd) && isAscii(b, bEnd);
      distance = fitsWord
        ? distanceInWords(a, aEnd, b, bEnd, work)
        : distanceInRows(a, aEnd, b, bEnd, limit, work + ASCII_TABLE_BYTES);
    }
    put<i32>(out, row, distance <= limit ? distance : -1);
  }
}
