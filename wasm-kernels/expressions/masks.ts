// Bitmaps of rows, from which three-valued logic and CASE are built. A bitmap pointer of 0 has every bit set.
import { get, put } from "../columns/access";
import { addressAt } from "./operands";

function bitsAt(bitmap: usize, at: usize): v128 {
  return bitmap === 0 ? i32x4.splat(-1) : v128.load(bitmap + at);
}

/** `a AND b`, where a flip of -1 inverts an input or the result first. */
export function combineMasks(a: usize, flipA: i32, b: usize, flipB: i32, flipOut: i32, count: i32, out: usize): void {
  const bytes = <usize>((count + 7) >>> 3);
  for (let at: usize = 0; at < bytes; at += 16) {
    const both = v128.and(v128.xor(bitsAt(a, at), i32x4.splat(flipA)), v128.xor(bitsAt(b, at), i32x4.splat(flipB)));
    v128.store(out + at, v128.xor(both, i32x4.splat(flipOut)));
  }
}

/** Selects whole lanes, which costs the same however the chosen rows are scattered. */
function blendLanes<T>(source: usize, mask: i32, chosen: usize, count: i32, out: usize): void {
  const lanes = <i32>(16 / sizeof<T>());
  const laneBits = sizeof<T>() === 4 ? i32x4(1, 2, 4, 8) : i32x4(1, 1, 2, 2);
  for (let start = 0; start < count; start += 32) {
    const word = get<i32>(chosen, start >>> 5);
    if (word === 0) continue;
    let bits = i32x4.splat(word);
    const end = min(start + 32, count);
    for (let row = start; row < end; row += lanes) {
      const target = addressAt<T>(out, -1, row);
      const selected = i32x4.eq(v128.and(bits, laneBits), laneBits);
      v128.store(target, v128.bitselect(v128.load(addressAt<T>(source, mask, row)), v128.load(target), selected));
      bits = i32x4.shr_u(bits, lanes);
    }
  }
}

function blendRows<T>(source: usize, mask: i32, chosen: usize, count: i32, out: usize): void {
  for (let start = 0; start < count; start += 32) {
    for (let bits = get<u32>(chosen, start >>> 5); bits !== 0; bits &= bits - 1) {
      const row = start + <i32>ctz(bits);
      if (row < count) put<T>(out, row, get<T>(source, row & mask));
    }
  }
}

/** Copies the chosen rows of `source` over those of `out`. */
export function blendChosen(width: i32, source: usize, mask: i32, chosen: usize, count: i32, out: usize): void {
  if (width === 4) blendLanes<u32>(source, mask, chosen, count, out);
  else if (width === 8) blendLanes<u64>(source, mask, chosen, count, out);
  else if (width === 1) blendRows<u8>(source, mask, chosen, count, out);
  else blendRows<v128>(source, mask, chosen, count, out);
}

/** Gives NULL rows the code `nullCode`, so that they can read an entry of their own. */
export function codesWithNull(codes: usize, validity: usize, nullCode: i32, count: i32, out: usize): void {
  const laneBits = i32x4(1, 2, 4, 8);
  for (let row = 0; row < count; row += 4) {
    const bits = i32x4.splat(<i32>load<u8>(validity + <usize>(row >>> 3)) >> (row & 4));
    const valid = i32x4.eq(v128.and(bits, laneBits), laneBits);
    const merged = v128.bitselect(v128.load(addressAt<i32>(codes, -1, row)), i32x4.splat(nullCode), valid);
    v128.store(addressAt<i32>(out, -1, row), merged);
  }
}
