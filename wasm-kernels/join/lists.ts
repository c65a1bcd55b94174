import { get, put } from "../columns/access";
import { isValid } from "../columns/bitmap";

/** Where each list's elements start. A NULL list starts at its end. */
export function startsOfLists(offsets: usize, validity: usize, count: i32, starts: usize): void {
  for (let row = 0; row < count; row++) put<i32>(starts, row, get<i32>(offsets, row + i32(!isValid(validity, row))));
}

export function positionsInLists(offsets: usize, rows: usize, elements: usize, count: i32, out: usize): void {
  for (let i = 0; i < count; i++) put<i32>(out, i, get<i32>(elements, i) - get<i32>(offsets, get<i32>(rows, i)));
}
