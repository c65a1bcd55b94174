import { get, put } from "../columns/access";
import { markRow, operandAt } from "./operands";

export function listLengths(offsets: usize, count: i32, out: usize): void {
  for (let row = 0; row < count; row++) put<i32>(out, row, get<i32>(offsets, row + 1) - get<i32>(offsets, row));
}

/**
 * The row of one element of each list. An index counts from 0, or with `fromOne` from 1 or backwards from -1.
 * One that is out of range is declined, and gives the missing row -1.
 */
export function locateElements(
  offsets: usize,
  indexes: usize,
  indexMask: i32,
  fromOne: bool,
  count: i32,
  out: usize,
  declined: usize,
): void {
  for (let row = 0; row < count; row++) {
    const length = get<i32>(offsets, row + 1) - get<i32>(offsets, row);
    const given = operandAt<i32>(indexes, indexMask, row);
    const index = !fromOne ? given : given < 0 ? length + given : given - 1;
    const inRange = <u32>index < <u32>length;
    put<i32>(out, row, inRange ? get<i32>(offsets, row) + index : -1);
    if (!inRange) markRow(declined, row);
  }
}

/** For lists made of one element from each of `width` columns laid end to end: the elements' rows, and the offsets. */
export function interleaveRows(width: i32, count: i32, rows: usize, offsets: usize): void {
  for (let row = 0; row < count; row++) {
    for (let column = 0; column < width; column++) put<i32>(rows, row * width + column, column * count + row);
  }
  for (let row = 0; row <= count; row++) put<i32>(offsets, row, row * width);
}

export function fillSteps(width: i32, first: i64, step: i64, count: i32, out: usize): void {
  if (width === 4) for (let i = 0; i < count; i++) put<i32>(out, i, <i32>(first + step * i));
  else for (let i = 0; i < count; i++) put<i64>(out, i, first + step * i);
}
