// Writes several columns as one byte string a row, which compares as the columns do, byte by byte.
// Each value starts with a marker. `cursors` holds each row's next free offset; `flip` is 0, or -1 to reverse the order.
import { get, put } from "../columns/access";
import { isValid } from "../columns/bitmap";

const VALID_MARKER: u8 = 2;

export function addTextLengths(offsets: usize, validity: usize, count: i32, lengths: usize): void {
  for (let row = 0; row < count; row++) {
    if (isValid(validity, row))
      put<u32>(lengths, row, get<u32>(lengths, row) + get<u32>(offsets, row + 1) - get<u32>(offsets, row) + 1);
  }
}

/** Turns `count` lengths into `count + 1` offsets, in place. Returns the total, which may pass 32 bits. */
export function lengthsToOffsets(lengths: usize, count: i32): f64 {
  let total: u64 = 0;
  for (let row = 0; row < count; row++) {
    const length = get<u32>(lengths, row);
    put<u32>(lengths, row, <u32>total);
    total += length;
  }
  put<u32>(lengths, count, <u32>total);
  return <f64>total;
}

/** Signed integers, highest byte first and with the sign turned over. A NULL's bytes are zeros. */
export function appendIntegers(
  width: i32,
  values: usize,
  validity: usize,
  nullMarker: u8,
  flip: i32,
  count: i32,
  cursors: usize,
  out: usize,
): void {
  const flips = <i64>flip;
  for (let row = 0; row < count; row++) {
    const valid = isValid(validity, row);
    const keep = -(<i64>i32(valid));
    const source = values + <usize>row * <usize>width;
    const target = out + get<u32>(cursors, row);
    put<u32>(cursors, row, get<u32>(cursors, row) + 1 + width);
    store<u8>(target, valid ? VALID_MARKER : nullMarker);
    if (width === 1) store<u8>(target, <u8>((load<u8>(source) ^ flip) & <i32>keep), 1);
    else if (width === 4) store<i32>(target, bswap(load<i32>(source) ^ i32.MIN_VALUE ^ flip) & <i32>keep, 1);
    else store<i64>(target, bswap(load<i64>(source + <usize>width - 8) ^ i64.MIN_VALUE ^ flips) & keep, 1);
    if (width === 16) store<i64>(target, bswap(load<i64>(source) ^ flips) & keep, 9);
  }
}

/** Bytes, each raised by `bias`, then a 0. UTF-8 has no 0xFF, so a bias of 1 leaves the 0 free to mark the end. */
export function appendBytes(
  offsets: usize,
  bytes: usize,
  validity: usize,
  nullMarker: u8,
  flip: i32,
  bias: i8,
  count: i32,
  cursors: usize,
  out: usize,
): void {
  const biases = i8x16.splat(bias);
  const flips = i8x16.splat(<i8>flip);
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  for (let row = 0; row < count; row++) {
    let target = out + get<u32>(cursors, row);
    const valid = isValid(validity, row);
    store<u8>(target++, valid ? VALID_MARKER : nullMarker);
    if (valid) {
      let source = bytes + get<u32>(offsets, row);
      let left = get<u32>(offsets, row + 1) - get<u32>(offsets, row);
      for (; left >= 16; left -= 16, source += 16, target += 16)
        v128.store(target, v128.xor(i8x16.add(v128.load(source), biases), flips));
      // What follows belongs to the next row, whose earlier columns are written already.
      const tail = v128.xor(i8x16.add(v128.load(source), biases), flips);
      v128.store(target, v128.bitselect(tail, v128.load(target), i8x16.lt_s(lanes, i8x16.splat(<i8>left))));
      store<u8>(target + left, <u8>flip);
      target += left + 1;
    }
    put<u32>(cursors, row, <u32>(target - out));
  }
}
