// Bit i of a mask stands for byte i of 64.

export function maskOf(position: usize, wanted: v128): u64 {
  const a = i8x16.bitmask(i8x16.eq(v128.load(position), wanted));
  const b = i8x16.bitmask(i8x16.eq(v128.load(position, 16), wanted));
  const c = i8x16.bitmask(i8x16.eq(v128.load(position, 32), wanted));
  const d = i8x16.bitmask(i8x16.eq(v128.load(position, 48), wanted));
  return <u64>(<u32>(a | (b << 16))) | ((<u64>(c | (d << 16))) << 32);
}

/** Lanes are set if, and only if, one of the 64 bytes is wanted. */
export function lanesWithByte(position: usize, wanted: v128): v128 {
  const low = v128.or(i8x16.eq(v128.load(position), wanted), i8x16.eq(v128.load(position, 16), wanted));
  const high = v128.or(i8x16.eq(v128.load(position, 32), wanted), i8x16.eq(v128.load(position, 48), wanted));
  return v128.or(low, high);
}

/** The bytes from each opening quote up to its closing one, if quotes simply take turns: 0100100 gives 0111000. */
export function insideQuotes(quotes: u64): u64 {
  let inside = quotes ^ (quotes << 1);
  inside ^= inside << 2;
  inside ^= inside << 4;
  inside ^= inside << 8;
  inside ^= inside << 16;
  return inside ^ (inside << 32);
}

/** The bytes that follow those of `mask`, where `previous` is the same mask of the 64 bytes before. */
export function following(mask: u64, previous: u64): u64 {
  return (mask << 1) | (previous >> 63);
}

/** The bytes before the first of `mask`; all, if it is empty. */
export function before(mask: u64): u64 {
  return ~mask & (mask - 1);
}

/** The first `count` bytes. */
export function firstBytes(count: usize): u64 {
  return count >= 64 ? <u64>-1 : ((<u64>1) << (<u64>count)) - 1;
}
