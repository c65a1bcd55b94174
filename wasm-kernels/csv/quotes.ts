import { SPACE } from "../columns/ascii";
import { BACKSLASH, findMarks, isLineEnd, LINE_FEED, RETURN } from "./dialect";

// A verdict on a field that starts with a quote holds a position in its low half, then these flags,
// then the number of line ends inside the field.
export const HAS_ESCAPES: u64 = 1 << 32;
/** A quote inside was neither escaped nor the last: `"say "hi" now"`. */
export const HAS_STRAY: u64 = 1 << 33;
/** The stray quote follows a backslash, so the file is probably in the other dialect. */
export const STRAY_AFTER_BACKSLASH: u64 = 1 << 34;
/** The quotes are part of the value, which goes on after the position: `"Heroes" (1977)`. */
export const NOT_QUOTED: u64 = 1 << 35;
/** No reading makes sense. The position is where that became clear, or the end of the input. */
export const UNCLOSED: u64 = 1 << 36;
export const LINE_COUNT_SHIFT: u64 = 37;

/** Where the field ends if only spaces lie between `position` and a separator or line end; otherwise 0. */
export function fieldEndAt(position: usize, separator: u32): usize {
  let byte = <u32>load<u8>(position);
  while (byte === SPACE && separator !== SPACE) byte = load<u8>(++position);
  return byte === separator || isLineEnd(byte) ? position : 0;
}

/** A stray quote is forgiven only if the field closes on the same line, before another quoted field opens. */
function judgeStray(stray: usize, end: usize, separator: u32, quote: u32, isMultiline: bool): u64 {
  const before = <u32>load<u8>(stray - 1);
  const flags = HAS_STRAY | (before === BACKSLASH ? STRAY_AFTER_BACKSLASH : 0);
  if (isMultiline && (before === separator || isLineEnd(before))) return <u64>stray | flags | UNCLOSED;
  for (let position = stray + 1; position < end && !isLineEnd(load<u8>(position)); position++) {
    if (<u32>load<u8>(position) !== quote) continue;
    if (<u32>load<u8>(position - 1) === separator) break;
    if (fieldEndAt(position + 1, separator)) return <u64>position | flags | HAS_ESCAPES;
  }
  return <u64>stray | flags | (isMultiline ? UNCLOSED : NOT_QUOTED);
}

/** Finds the quote that closes the one at `open`. The splitter and the tokenizer must agree, so both ask here. */
export function judgeQuoted(open: usize, end: usize, separator: u32, quote: u32, escaper: u32): u64 {
  const quotes = i8x16.splat(<i8>quote);
  const escapes = i8x16.splat(<i8>escaper);
  let verdict: u64 = 0;
  let position = open + 1;
  while (position < end) {
    const marks = inline.always(findMarks(position, quotes, escapes));
    if (marks === 0) {
      position += 16;
      continue;
    }
    position += <usize>ctz(marks);
    if (position >= end) break;
    const byte = <u32>load<u8>(position);
    const next = <u32>load<u8>(position, 1);
    if (isLineEnd(byte)) {
      if (byte !== RETURN || next !== LINE_FEED) verdict += (<u64>1) << LINE_COUNT_SHIFT;
    } else if (next === quote || next === byte) {
      verdict |= HAS_ESCAPES;
      position++;
    } else if (byte === quote) {
      if (inline.always(fieldEndAt(position + 1, separator))) return verdict | <u64>position;
      return verdict | judgeStray(position, end, separator, quote, verdict >> LINE_COUNT_SHIFT !== 0);
    }
    position++;
  }
  return <u64>end | UNCLOSED;
}
