// Packs integer columns into one number a row, as the digits of a mixed-radix number.
// A value's digit is its distance from `base`, or `size` if it lies further off; NULL's is `nullDigit`.
// `flip` is 0, or -1 to reverse the order. With a `radix` of 0 the column is the first and `out` is not read.
import { get, put } from "../columns/access";
import { bitAt } from "../columns/bitmap";

function packDigits<Value, Word>(
  values: usize,
  validity: usize,
  flip: i64,
  base: i64,
  size: u64,
  nullDigit: u64,
  radix: u64,
  count: i32,
  out: usize,
): void {
  if (validity === 0 && radix === 0) {
    for (let row = 0; row < count; row++)
      put<Word>(out, row, <Word>min(<u64>((<i64>get<Value>(values, row) ^ flip) - base), size));
    return;
  }
  if (validity === 0) {
    for (let row = 0; row < count; row++) {
      const digit = min(<u64>((<i64>get<Value>(values, row) ^ flip) - base), size);
      put<Word>(out, row, <Word>(<u64>get<Word>(out, row) * radix + digit));
    }
    return;
  }
  for (let row = 0; row < count; row++) {
    const distance = min(<u64>((<i64>get<Value>(values, row) ^ flip) - base), size);
    const digit = select(distance, nullDigit, bitAt(validity, row));
    put<Word>(out, row, <Word>(radix === 0 ? digit : <u64>get<Word>(out, row) * radix + digit));
  }
}

function packAnyWidth<Word>(
  width: i32,
  values: usize,
  validity: usize,
  flip: i64,
  base: i64,
  size: u64,
  nullDigit: u64,
  radix: u64,
  count: i32,
  out: usize,
): void {
  if (width === 8) packDigits<i64, Word>(values, validity, flip, base, size, nullDigit, radix, count, out);
  else if (width === 4) packDigits<i32, Word>(values, validity, flip, base, size, nullDigit, radix, count, out);
  else packDigits<u8, Word>(values, validity, flip, base, size, nullDigit, radix, count, out);
}

/** Into u64 words. */
export function packWords(
  width: i32,
  values: usize,
  validity: usize,
  flip: i64,
  base: i64,
  size: u64,
  nullDigit: u64,
  radix: u64,
  count: i32,
  out: usize,
): void {
  packAnyWidth<u64>(width, values, validity, flip, base, size, nullDigit, radix, count, out);
}

/** Into u32 slot numbers, with `size + 1` for NULL. */
export function packSlots(
  width: i32,
  values: usize,
  validity: usize,
  base: i64,
  size: u32,
  radix: u32,
  count: i32,
  out: usize,
): void {
  if (width !== 4) {
    packAnyWidth<u32>(width, values, validity, 0, base, size, size + 1, radix, count, out);
    return;
  }
  const bases = i32x4.splat(<i32>base);
  const sizes = i32x4.splat(size);
  const nullDigits = i32x4.splat(size + 1);
  const radixes = i32x4.splat(radix);
  const laneBits = i32x4(1, 2, 4, 8);
  for (let row = 0; row < count; row += 4) {
    const at = (<usize>row) << 2;
    let digits = i32x4.min_u(i32x4.sub(v128.load(values + at), bases), sizes);
    if (validity !== 0) {
      const bits = i32x4.splat(<i32>load<u8>(validity + <usize>(row >>> 3)) >> (row & 4));
      digits = v128.bitselect(digits, nullDigits, i32x4.eq(v128.and(bits, laneBits), laneBits));
    }
    v128.store(out + at, radix === 0 ? digits : i32x4.add(i32x4.mul(v128.load(out + at), radixes), digits));
  }
}

const NAN_BITS: i64 = 0x7ff8000000000000;

/** An i64 that sorts as Spark sorts doubles: -0.0 equals 0.0, and every NaN is the same, largest value. */
export function orderOfDouble(value: f64): i64 {
  const bits = select<i64>(reinterpret<i64>(value + 0.0), NAN_BITS, value === value);
  return bits ^ ((bits >> 63) & i64.MAX_VALUE);
}

export function orderDoubles(values: usize, count: i32, out: usize): void {
  const nans = i64x2.splat(NAN_BITS);
  for (let at: usize = 0; at < (<usize>count) << 3; at += 16) {
    const pair = f64x2.add(v128.load(values + at), f64x2.splat(0));
    const bits = v128.bitselect(pair, nans, f64x2.eq(pair, pair));
    v128.store(out + at, v128.xor(bits, i64x2.shr_u(i64x2.lt_s(bits, i64x2.splat(0)), 1)));
  }
}

/** The low halves of decimals, which are the whole of those with up to 18 digits. */
export function narrowDecimalKeys(values: usize, count: i32, out: usize): void {
  for (let row = 0; row < count; row++) put<i64>(out, row, load<i64>(values + ((<usize>row) << 4)));
}
