// Conventions of the expression kernels.
// An operand is a pointer and a mask for the row number: -1 for a column, 0 for a constant that fills 16 bytes.
// A kernel computes every row, NULL or not, and never traps. Where it cannot give a row's answer, because of an error
// or a rare case, it sets that row's bit in `declined` and the caller settles the row, if it matters.
import { get } from "../columns/access";

export function operandAt<T>(values: usize, mask: i32, row: i32): T {
  return get<T>(values, row & mask);
}

export function addressAt<T>(values: usize, mask: i32, row: i32): usize {
  return values + <usize>(row & mask) * sizeof<T>();
}

/** Sets the bits of `lanes` from `row` on. They must not cross a byte. */
export function markLanes(bitmap: usize, row: i32, lanes: i32): void {
  const at = bitmap + <usize>(row >>> 3);
  store<u8>(at, <i32>load<u8>(at) | (lanes << (row & 7)));
}

export function markRow(bitmap: usize, row: i32): void {
  markLanes(bitmap, row, 1);
}

const POWERS_OF_TEN = memory.data<u64>([
  1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000, 100000000000, 1000000000000,
  10000000000000, 100000000000000, 1000000000000000, 10000000000000000, 100000000000000000, 1000000000000000000,
]);

/** For an exponent of 0 to MAX_WORD_DIGITS. */
export function powerOfTen(exponent: i32): u64 {
  return get<u64>(POWERS_OF_TEN, exponent);
}

export function floorDivide(dividend: i64, positiveDivisor: i64): i64 {
  const quotient = dividend / positiveDivisor;
  return quotient - i64(quotient * positiveDivisor > dividend);
}
