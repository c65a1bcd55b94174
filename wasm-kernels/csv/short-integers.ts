// Unsigned integers of up to eight digits, four at a time. Each takes half a register, with its last digit last.
import { CELL_BYTES } from "./cells";

const NOT_A_DIGIT: i8 = 10;

/** The digits of two cells, after zeros. Where a cell is anything else, some lane is above 9. */
function loadDigits(cells: usize): v128 {
  const pair = v128.load(cells);
  const first = v128.load64_zero(load<u32>(cells) + load<u32>(cells, 4) - 8);
  const bytes = v128.load64_lane(load<u32>(cells, 8) + load<u32>(cells, 12) - 8, first, 1);
  const capped = i32x4.min_u(pair, i32x4.splat(9));
  const lengths = i8x16.shuffle(capped, capped, 4, 4, 4, 4, 4, 4, 4, 4, 12, 12, 12, 12, 12, 12, 12, 12);
  const places = i8x16(8, 7, 6, 5, 4, 3, 2, 1, 8, 7, 6, 5, 4, 3, 2, 1);
  const digits = i8x16.sub(bytes, i8x16.splat(48));
  // A first digit must be at least 1, unless it is the only one.
  const least = v128.and(i8x16.eq(places, lengths), i8x16(1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 0));
  const hasWrongLength = i8x16.gt_u(i8x16.sub(lengths, i8x16.splat(1)), i8x16.splat(7));
  const faults = v128.or(hasWrongLength, i8x16.gt_u(least, digits));
  return v128.or(v128.andnot(digits, i8x16.gt_s(places, lengths)), v128.and(faults, i8x16.splat(NOT_A_DIGIT)));
}

/** Eight digits become two numbers of four. */
function combineDigits(digits: v128): v128 {
  const pairs = i16x8.shr_u(i16x8.mul(digits, i16x8.splat(2561)), 8);
  return i32x4.dot_i16x8_s(pairs, i16x8(100, 1, 100, 1, 100, 1, 100, 1));
}

/** Fills i32 values from `row` on, and returns the start of the first four rows that it cannot read. */
export function parseShortIntegers(cells: usize, values: usize, row: u32, count: u32): u32 {
  for (; row + 4 <= count; row += 4) {
    const low = inline.always(loadDigits(cells + row * CELL_BYTES));
    const high = inline.always(loadDigits(cells + (row + 2) * CELL_BYTES));
    if (v128.any_true(i8x16.sub_sat_u(i8x16.max_u(low, high), i8x16.splat(NOT_A_DIGIT - 1)))) break;
    const fours = i16x8.narrow_i32x4_s(inline.always(combineDigits(low)), inline.always(combineDigits(high)));
    v128.store(values + row * 4, i32x4.dot_i16x8_s(fours, i16x8(10000, 1, 10000, 1, 10000, 1, 10000, 1)));
  }
  return row;
}
