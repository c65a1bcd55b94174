// A bitmap pointer of 0 stands for "every bit set", which is how a column without nulls is passed.

export function bitAt(bitmap: usize, index: i32): i32 {
  return (<i32>load<u8>(bitmap + <usize>(index >>> 3)) >> (index & 7)) & 1;
}

export function isValid(validity: usize, row: i32): bool {
  return validity === 0 || bitAt(validity, row) !== 0;
}

function writeBit(bitmap: usize, index: i32, set: bool): void {
  const at = bitmap + <usize>(index >>> 3);
  store<u8>(at, (<i32>load<u8>(at) & ~(1 << (index & 7))) | (i32(set) << (index & 7)));
}

export function andBitmaps(a: usize, b: usize, count: i32, out: usize): void {
  const bytes = <usize>((count + 7) >>> 3);
  for (let at: usize = 0; at < bytes; at += 16) v128.store(out + at, v128.and(v128.load(a + at), v128.load(b + at)));
}

export function countSetBits(bitmap: usize, count: i32): i32 {
  const words = count >>> 6;
  let total = 0;
  for (let word = 0; word < words; word++) total += <i32>popcnt(load<u64>(bitmap + ((<usize>word) << 3)));
  const rest = load<u64>(bitmap + ((<usize>words) << 3)) & (((<u64>1) << (<u64>(count & 63))) - 1);
  return total + <i32>popcnt(rest);
}

export function copyBits(target: usize, targetStart: i32, source: usize, sourceStart: i32, count: i32): void {
  let i = 0;
  for (; i < count && ((targetStart + i) & 7) !== 0; i++)
    writeBit(target, targetStart + i, isValid(source, sourceStart + i));
  for (; i + 32 <= count; i += 32) {
    const from = sourceStart + i;
    const bits = source === 0 ? <u64>-1 : load<u64>(source + <usize>(from >>> 3)) >> <u64>(from & 7);
    store<u32>(target + <usize>((targetStart + i) >>> 3), <u32>bits);
  }
  for (; i < count; i++) writeBit(target, targetStart + i, isValid(source, sourceStart + i));
}

/** Packs bytes of 0 and 1 into bits. */
export function packBits(flags: usize, count: i32, out: usize): void {
  for (let i = 0; i < count; i += 16) {
    const set = i8x16.ne(v128.load(flags + <usize>i), i8x16.splat(0));
    store<u16>(out + <usize>(i >>> 3), <u16>i8x16.bitmask(set));
  }
}

/** Spreads bits into bytes of 0 and 1. */
export function unpackBits(bitmap: usize, count: i32, out: usize): void {
  const lanes = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  for (let i = 0; i < count; i += 16) {
    const word = v128.load16_splat(bitmap + <usize>(i >>> 3));
    const bytes = i8x16.shuffle(word, word, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
    v128.store(out + <usize>i, i8x16.min_u(v128.and(bytes, lanes), i8x16.splat(1)));
  }
}
