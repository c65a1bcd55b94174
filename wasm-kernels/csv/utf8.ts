import { isContinuation } from "../expressions/utf8";

/** The length of the character that starts with a byte above 127, or 0 if it is malformed. */
function measureCharacter(position: usize): u32 {
  const first = <u32>load<u8>(position);
  const second = <u32>load<u8>(position, 1);
  if (first < 0xc2 || first > 0xf4 || !isContinuation(position + 1)) return 0;
  if (first < 0xe0) return 2;
  if (!isContinuation(position + 2)) return 0;
  if (first < 0xf0) return (first === 0xe0 && second < 0xa0) || (first === 0xed && second > 0x9f) ? 0 : 3;
  if (!isContinuation(position + 3)) return 0;
  return (first === 0xf0 && second < 0x90) || (first === 0xf4 && second > 0x8f) ? 0 : 4;
}

/** How many bytes come before the first that is not ASCII. */
export function measureAscii(start: usize, length: u32): u32 {
  let offset: u32 = 0;
  for (; offset + 32 <= length; offset += 32) {
    if (i8x16.bitmask(v128.or(v128.load(start + offset), v128.load(start + offset, 16)))) break;
  }
  while (offset < length && load<i8>(start + offset) >= 0) offset++;
  return offset;
}

/** How many bytes come before the first that is not UTF-8. The last byte must be ASCII. */
export function measureUtf8(start: usize, length: u32): u32 {
  let offset: u32 = 0;
  while (offset < length) {
    const highBits = i8x16.bitmask(v128.load(start + offset));
    if (highBits === 0) {
      offset += 16;
      continue;
    }
    offset += <u32>ctz(highBits);
    while (offset < length && load<i8>(start + offset) < 0) {
      const size = inline.always(measureCharacter(start + offset));
      if (size === 0) return offset;
      offset += size;
    }
  }
  return length;
}
