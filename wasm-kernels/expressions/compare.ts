// Comparisons write a bit a row. The other four operators are these two, swapped or inverted.
import { put } from "../columns/access";
import { compareBytes, sameBytes } from "../columns/hash";
import { addressAt } from "./operands";
import { sliceLength, sliceStart } from "./slices";

/** As in Spark, NaN equals itself and is larger than any other value. */
function compareLanes<T>(a: v128, b: v128, less: bool): i32 {
  if (isFloat<T>()) {
    const nanB = f64x2.ne(b, b);
    if (less) return i64x2.bitmask(v128.or(f64x2.lt(a, b), v128.and(f64x2.eq(a, a), nanB)));
    return i64x2.bitmask(v128.or(f64x2.eq(a, b), v128.and(f64x2.ne(a, a), nanB)));
  }
  return v128.bitmask<T>(less ? v128.lt<T>(a, b) : v128.eq<T>(a, b));
}

function compareAll<T>(less: bool, a: usize, aMask: i32, b: usize, bMask: i32, count: i32, out: usize): void {
  const lanes = <i32>(16 / sizeof<T>());
  for (let start = 0; start < count; start += 16) {
    let bits = 0;
    for (let lane = 0; lane < 16; lane += lanes) {
      const x = v128.load(addressAt<T>(a, aMask, start + lane));
      const y = v128.load(addressAt<T>(b, bMask, start + lane));
      bits |= inline.always(compareLanes<T>(x, y, less)) << lane;
    }
    put<u16>(out, start >>> 4, <u16>bits);
  }
}

function compareAs<T>(less: bool, a: usize, aMask: i32, b: usize, bMask: i32, count: i32, out: usize): void {
  // Two copies of the loop, neither of which tests `less`.
  if (less) inline.always(compareAll<T>(true, a, aMask, b, bMask, count, out));
  else inline.always(compareAll<T>(false, a, aMask, b, bMask, count, out));
}

function compareDecimals(less: bool, a: usize, aMask: i32, b: usize, bMask: i32, count: i32, out: usize): void {
  for (let start = 0; start < count; start += 8) {
    let bits = 0;
    for (let lane = 0; lane < 8; lane++) {
      const x = addressAt<v128>(a, aMask, start + lane);
      const y = addressAt<v128>(b, bMask, start + lane);
      const sameHigh = i32(load<i64>(x, 8) === load<i64>(y, 8));
      const isLess = i32(load<i64>(x, 8) < load<i64>(y, 8)) | (sameHigh & i32(load<u64>(x) < load<u64>(y)));
      bits |= (less ? isLess : sameHigh & i32(load<u64>(x) === load<u64>(y))) << lane;
    }
    put<u8>(out, start >>> 3, <u8>bits);
  }
}

/** Compares signed integers of 1, 4, 8 or 16 bytes. */
export function compareIntegers(
  width: i32,
  less: bool,
  a: usize,
  aMask: i32,
  b: usize,
  bMask: i32,
  count: i32,
  out: usize,
): void {
  if (width === 4) compareAs<i32>(less, a, aMask, b, bMask, count, out);
  else if (width === 8) compareAs<i64>(less, a, aMask, b, bMask, count, out);
  else if (width === 1) compareAs<i8>(less, a, aMask, b, bMask, count, out);
  else compareDecimals(less, a, aMask, b, bMask, count, out);
}

export function compareDoubles(less: bool, a: usize, aMask: i32, b: usize, bMask: i32, count: i32, out: usize): void {
  compareAs<f64>(less, a, aMask, b, bMask, count, out);
}

/** Text is ordered by its UTF-8 bytes. */
export function compareSlices(less: bool, a: usize, b: usize, count: i32, out: usize): void {
  for (let start = 0; start < count; start += 32) {
    const end = min(start + 32, count);
    let bits = 0;
    for (let row = start; row < end; row++) {
      const length = sliceLength(a, row);
      const holds = less
        ? inline.always(compareBytes(sliceStart(a, row), <u32>length, sliceStart(b, row), <u32>sliceLength(b, row))) < 0
        : length === sliceLength(b, row) && inline.always(sameBytes(sliceStart(a, row), sliceStart(b, row), length));
      bits |= i32(holds) << (row & 31);
    }
    put<i32>(out, start >>> 5, bits);
  }
}
