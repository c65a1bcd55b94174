// A text's key is 16 bytes. Text of up to 12 bytes is its own key, padded with zeros, so that comparing keys settles a
// look-up. Longer text has its hash and length there. The last u32 is a size class from 1 to 15.
export const MAX_INLINE_BYTES: u32 = 12;

const LONG_CLASS = 15;
const MULTIPLIER: u64 = 0x9e3779b97f4a7c15;
/** Sixteen bytes set, then sixteen clear: a load at the right place keeps the start of a text. */
const KEY_MASKS = memory.data<i64>([-1, -1, 0, 0]);

function mix(value: u64): u64 {
  const product = value * MULTIPLIER;
  return product ^ (product >> 32);
}

function mixLanes(lanes: v128): v128 {
  const products = i32x4.mul(lanes, i32x4(0x2c1b3c6d, 0x297a2d39, 0x7feb352d, 0x21f0aaad));
  return v128.xor(products, i32x4.shr_u(products, 15));
}

/** The last load overlaps the one before, so there is no tail to handle. */
function hashLong(start: usize, length: u32): u64 {
  if (length <= 16) return mix(load<u64>(start)) + load<u64>(start + length - 8);
  let even = i32x4.splat(0);
  let odd = even;
  const end = start + length;
  for (; start + 32 < end; start += 32) {
    even = mixLanes(v128.xor(even, v128.load(start)));
    odd = mixLanes(v128.xor(odd, v128.load(start, 16)));
  }
  even = mixLanes(v128.xor(even, v128.load(min(start, end - 16))));
  return mix(fold(even)) + fold(mixLanes(v128.xor(odd, v128.load(end - 16))));
}

function fold(lanes: v128): u64 {
  return mix(mix(i64x2.extract_lane(lanes, 0)) ^ i64x2.extract_lane(lanes, 1));
}

/** Needs no branch. A long text gets a size class that no true key has. */
export function shortKey(start: usize, length: u32): v128 {
  const capped = min(length, MAX_INLINE_BYTES + 1);
  return i32x4.replace_lane(v128.and(v128.load(start), v128.load(KEY_MASKS + 16 - capped)), 3, capped + 1);
}

export function keyOf(start: usize, length: u32): v128 {
  if (length <= MAX_INLINE_BYTES) return inline.always(shortKey(start, length));
  return i64x2(inline.always(hashLong(start, length)), ((<u64>LONG_CLASS) << 32) | length);
}

/** Only the high bits are well mixed. */
export function wideHash(key: v128): u64 {
  return fold(key) * MULTIPLIER;
}

function addNeighbours(a: v128, b: v128): v128 {
  return i32x4.add(v128.shuffle<u32>(a, b, 0, 2, 4, 6), v128.shuffle<u32>(a, b, 1, 3, 5, 7));
}

/** A u32 for each of four keys. Only the high bits are well mixed. */
export function hashFour(a: v128, b: v128, c: v128, d: v128): v128 {
  const sums = addNeighbours(addNeighbours(mixLanes(a), mixLanes(b)), addNeighbours(mixLanes(c), mixLanes(d)));
  return i32x4.mul(sums, i32x4.splat(0x9e3779b1));
}
