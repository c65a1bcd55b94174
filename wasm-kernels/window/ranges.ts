// Range i has the rows from `starts[i]` up to `ends[i]`. One that ends before it starts is empty.
import { get, put } from "../columns/access";
import { bitAt } from "../columns/bitmap";

function lengthOf(starts: usize, ends: usize, i: i32): i32 {
  return max(0, get<i32>(ends, i) - get<i32>(starts, i));
}

/** Lists the valid rows, and for each row and the end how many lie before. Returns how many there are. */
export function listValidRows(validity: usize, count: i32, validRows: usize, validBefore: usize): i32 {
  let total = 0;
  for (let row = 0; row < count; row++) {
    put<i32>(validBefore, row, total);
    put<i32>(validRows, total, row);
    total += bitAt(validity, row);
  }
  put<i32>(validBefore, count, total);
  return total;
}

export function measureRanges(width: i32, starts: usize, ends: usize, count: i32, out: usize): void {
  if (width === 8) for (let i = 0; i < count; i++) put<i64>(out, i, lengthOf(starts, ends, i));
  else for (let i = 0; i < count; i++) put<i32>(out, i, lengthOf(starts, ends, i));
}

/** The row that lies `skipped` rows from the start or the end of each range, or -1. */
export function pickInRanges(starts: usize, ends: usize, skipped: i32, fromEnd: bool, count: i32, out: usize): void {
  for (let i = 0; i < count; i++) {
    const row = fromEnd ? get<i32>(ends, i) - 1 - skipped : get<i32>(starts, i) + skipped;
    put<i32>(out, i, select(row, -1, skipped < lengthOf(starts, ends, i)));
  }
}

/** For two vectors laid end to end: row i of the first where something was picked, and otherwise of the second. */
export function pickedOrDefault(picked: usize, count: i32, out: usize): void {
  for (let i = 0; i < count; i++) put<i32>(out, i, i + (count & (get<i32>(picked, i) >> 31)));
}
