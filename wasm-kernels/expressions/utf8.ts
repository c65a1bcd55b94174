// Walking valid UTF-8. A character is a code point, as it is in Spark.

export function isContinuation(at: usize): bool {
  return load<i8>(at) < -64;
}

export function characterBytes(at: usize): usize {
  return max<usize>(1, clz(~((<u32>load<u8>(at)) << 24)));
}

export function codePointAt(at: usize): i32 {
  let point = <i32>load<u8>(at);
  if (point < 0x80) return point;
  const length = characterBytes(at);
  point &= 0x7f >> <i32>length;
  for (let i: usize = 1; i < length; i++) point = (point << 6) | (<i32>load<u8>(at + i) & 0x3f);
  return point;
}

/** Returns the address after the character. */
export function writeCodePoint(at: usize, point: i32): usize {
  if (point < 0x80) {
    store<u8>(at, point);
    return at + 1;
  }
  const length = point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
  for (let i = length - 1; i > 0; i--) {
    store<u8>(at + i, 0x80 | (point & 0x3f));
    point >>= 6;
  }
  store<u8>(at, (0xf00 >> length) | point);
  return at + length;
}

/** A bit for each of the 16 bytes at `at` that lies before `end`. */
export function lanesBefore(at: usize, end: usize): i32 {
  return (1 << (<i32>min<usize>(end - at, 16))) - 1;
}

function characterStarts(at: usize, end: usize): i32 {
  return i8x16.bitmask(i8x16.ge_s(v128.load(at), i8x16.splat(-64))) & lanesBefore(at, end);
}

export function countCharacters(start: usize, end: usize): i32 {
  let count = 0;
  for (let at = start; at < end; at += 16) count += popcnt(characterStarts(at, end));
  return count;
}

/** The address `count` characters on, or `end`. */
export function skipCharacters(start: usize, end: usize, count: i64): usize {
  if (count >= <i64>(end - start)) return end;
  let left = <i32>max<i64>(count, 0);
  for (let at = start; at < end; at += 16) {
    let starts = characterStarts(at, end);
    if (popcnt(starts) > left) {
      if (starts === lanesBefore(at, end)) return at + left;
      for (; left > 0; left--) starts &= starts - 1;
      return at + ctz(starts);
    }
    left -= popcnt(starts);
  }
  return end;
}

export function isAscii(start: usize, end: usize): bool {
  for (let at = start; at < end; at += 16) {
    if ((i8x16.bitmask(v128.load(at)) & lanesBefore(at, end)) !== 0) return false;
  }
  return true;
}
