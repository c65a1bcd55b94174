import { get, put } from "./access";

const MULTIPLIER: u64 = 0x9e3779b97f4a7c15;

/** Two rounds, so that keys which differ only in their high bits, or only in their low bits, spread alike. */
function hashWord(word: u64): u32 {
  const mixed = (word ^ (word >> 32)) * MULTIPLIER;
  return <u32>(((mixed ^ (mixed >> 29)) * MULTIPLIER) >> 32);
}

/** The first `length` bytes at `pointer`, for a length of 0 to 8. */
export function leadingBytes(pointer: usize, length: usize): u64 {
  return length === 0 ? 0 : load<u64>(pointer) & (<u64>-1 >> <u64>(64 - (length << 3)));
}

export function hashBytes(pointer: usize, length: usize): u32 {
  let hash = <u64>length * MULTIPLIER;
  for (; length > 8; length -= 8, pointer += 8) {
    hash = (hash ^ load<u64>(pointer)) * MULTIPLIER;
    hash ^= hash >> 29;
  }
  return hashWord(hash + leadingBytes(pointer, length));
}

export function sameBytes(a: usize, b: usize, length: usize): bool {
  for (; length > 16; length -= 16, a += 16, b += 16) {
    if (v128.any_true(v128.xor(v128.load(a), v128.load(b)))) return false;
  }
  return <usize>ctz(~i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b)))) >= length;
}

/** Negative, 0 or positive, as `a` sorts before, with or after `b`. */
export function compareBytes(a: usize, aLength: u32, b: usize, bLength: u32): i32 {
  const length = <usize>min(aLength, bLength);
  for (let at: usize = 0; at < length; at += 16) {
    const differs = at + <usize>ctz(~i8x16.bitmask(i8x16.eq(v128.load(a + at), v128.load(b + at))));
    if (differs < at + 16 && differs < length) return <i32>load<u8>(a + differs) - <i32>load<u8>(b + differs);
  }
  return i32(aLength > bLength) - i32(aLength < bLength);
}

export function hashTexts(offsets: usize, bytes: usize, count: i32, hashes: usize): void {
  for (let row = 0; row < count; row++) {
    const start = get<u32>(offsets, row);
    put<u32>(hashes, row, inline.always(hashBytes(bytes + start, get<u32>(offsets, row + 1) - start)));
  }
}

export function hashFixed(width: i32, values: usize, count: i32, hashes: usize): void {
  if (width === 8) for (let row = 0; row < count; row++) put<u32>(hashes, row, hashWord(get<u64>(values, row)));
  else if (width === 4) for (let row = 0; row < count; row++) put<u32>(hashes, row, hashWord(get<u32>(values, row)));
  else for (let row = 0; row < count; row++) put<u32>(hashes, row, hashBytes(values + <usize>(row * width), width));
}
