import { get, put } from "../columns/access";
import { isValid } from "../columns/bitmap";

/** Where each list's elements start. A NULL list starts at its end. Returns the length of the longest. */
export function startsOfLists(offsets: usize, validity: usize, count: i32, starts: usize): i32 {
  let longest = 0;
  for (let row = 0; row < count; row++) {
    const start = get<i32>(offsets, row + i32(!isValid(validity, row)));
    put<i32>(starts, row, start);
    longest = max(longest, get<i32>(offsets, row + 1) - start);
  }
  return longest;
}

export function positionsInLists(offsets: usize, rows: usize, elements: usize, count: i32, out: usize): void {
  for (let i = 0; i < count; i++) put<i32>(out, i, get<i32>(elements, i) - get<i32>(offsets, get<i32>(rows, i)));
}
