import { put } from "../columns/access";
import { markRow } from "./operands";
import { sliceEnd, sliceStart } from "./slices";
import { characterBytes } from "./utf8";

const PERCENT: u8 = 0x25;
const UNDERSCORE: u8 = 0x5f;

function isValidPattern(pattern: usize, end: usize, escapeByte: u8): bool {
  for (let at = pattern; at < end; at++) {
    if (load<u8>(at) !== escapeByte) continue;
    const next = load<u8>(++at);
    if (at === end || (next !== PERCENT && next !== UNDERSCORE && next !== escapeByte)) return false;
  }
  return true;
}

/** On a mismatch only the last `%` takes one more character, so the time is at most the product of the lengths. */
function matchesLike(text: usize, end: usize, pattern: usize, patternEnd: usize, escapeByte: u8): bool {
  let retryPattern: usize = 0;
  let retryText: usize = 0;
  while (true) {
    const escaped = pattern < patternEnd && load<u8>(pattern) === escapeByte;
    const mark = load<u8>(pattern + usize(escaped));
    if (pattern === patternEnd) {
      if (text === end) return true;
    } else if (!escaped && mark === PERCENT) {
      if (++pattern === patternEnd) return true;
      retryPattern = pattern;
      retryText = text;
      continue;
    } else if (text === end) {
      return false;
    } else if (mark === load<u8>(text) || (!escaped && mark === UNDERSCORE)) {
      text += !escaped && mark === UNDERSCORE ? characterBytes(text) : 1;
      pattern += 1 + usize(escaped);
      continue;
    }
    if (retryPattern === 0) return false;
    retryText += characterBytes(retryText);
    text = retryText;
    pattern = retryPattern;
  }
}

/** Declines a pattern in which the escape character escapes nothing. */
export function likeSlices(
  texts: usize,
  patterns: usize,
  escapeByte: u8,
  count: i32,
  out: usize,
  declined: usize,
): void {
  let checked: u64 = 0;
  for (let row = 0; row < count; row++) {
    const pattern = sliceStart(patterns, row);
    const patternEnd = sliceEnd(patterns, row);
    const slice = <u64>pattern | ((<u64>patternEnd) << 32);
    if (slice === checked || isValidPattern(pattern, patternEnd, escapeByte)) {
      checked = slice;
      put<bool>(out, row, matchesLike(sliceStart(texts, row), sliceEnd(texts, row), pattern, patternEnd, escapeByte));
    } else markRow(declined, row);
  }
}
