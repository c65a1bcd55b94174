import { SPACE } from "../columns/ascii";
import { Dialect, findMarks64, isLineEnd, LINE_FEED, lineEndLanes, RETURN } from "./dialect";
import { firstBytes, following, holdsByte, insideQuotes, maskOf } from "./masks";
import { judgeQuoted } from "./quotes";

function opensField(quote: usize, start: usize, dialect: Dialect): bool {
  if (quote === start) return true;
  let before = quote - 1;
  if (isLineEnd(load<u8>(before))) return true;
  if (dialect.skipsSpaces) while (before > start && <u32>load<u8>(before) === SPACE) before--;
  return <u32>load<u8>(before) === dialect.separator;
}

/** The last line end from `start` up to `end`, or 0. */
function lastLineEnd(start: usize, end: usize): usize {
  while (end >= start + 16 && !v128.any_true(lineEndLanes(v128.load(end - 16)))) end -= 16;
  while (end > start) if (isLineEnd(load<u8>(--end))) return end;
  return 0;
}

/** The last line end outside quotes, or 0, whatever the quotes are like. */
function findLastRowEnd(start: usize, end: usize, dialect: Dialect): usize {
  const separator = dialect.separator;
  const quote = dialect.quote;
  const escaper = dialect.escape;
  const quotes = i8x16.splat(<i8>quote);
  let last: usize = 0;
  for (let base = start; base < end; ) {
    let marks = inline.always(findMarks64(base, quotes, quotes));
    let next = base + 64;
    while (marks !== 0) {
      const position = base + <usize>ctz(marks);
      marks &= marks - 1;
      if (position >= end) break;
      if (<u32>load<u8>(position) !== quote) last = position;
      else if (opensField(position, start, dialect)) {
        const after = <usize>inline.always(judgeQuoted(position, end, separator, quote, escaper)) + 1;
        marks = after < next ? marks & ((<u64>-1) << (<u64>(after - base))) : 0;
        next = max(next, after);
      }
    }
    base = next;
  }
  return last;
}

/** The same with no branch for each quote, as long as all follow RFC 4180. It hands over at the first that does not. */
function findLastRegularRowEnd(start: usize, end: usize, dialect: Dialect): usize {
  const quoteLanes = i8x16.splat(<i8>dialect.quote);
  const separatorLanes = i8x16.splat(<i8>dialect.separator);
  let last: usize = 0;
  let inside: u64 = 0;
  let closers: u64 = 0;
  let bounds = <u64>-1;
  for (let base = start; base < end; base += 64) {
    if ((inside | closers) >> 63 === 0) {
      const plainStart = base;
      while (base < end && !inline.always(holdsByte(base, quoteLanes))) base += 64;
      if (base > plainStart) {
        last = max(last, lastLineEnd(plainStart, min(base, end)));
        if (base >= end) break;
        bounds = (<u64>(isLineEnd(load<u8>(base - 1)) || <u32>load<u8>(base - 1) === dialect.separator)) << 63;
      }
    }
    const quotes = inline.always(maskOf(base, quoteLanes));
    const lineEnds = inline.always(findMarks64(base, quoteLanes, quoteLanes)) & ~quotes;
    const newBounds = lineEnds | quotes | inline.always(maskOf(base, separatorLanes));
    inside = inline.always(insideQuotes(quotes)) ^ <u64>(<i64>inside >> 63);
    const newClosers = quotes & ~inside;
    const strays = (quotes & inside & ~following(newBounds, bounds)) | (following(newClosers, closers) & ~newBounds);
    const wanted = firstBytes(end - base);
    if (strays & wanted) return max(last, findLastRowEnd(max(start, last + 1), end, dialect));
    const rowEnds = lineEnds & ~inside & wanted;
    last = select<usize>(base + 63 - <usize>clz(rowEnds), last, rowEnds !== 0);
    bounds = newBounds;
    closers = newClosers;
  }
  return last;
}

/**
 * The length of the whole rows within `length` bytes, which start a row. It lets threads share a file with no guess
 * about what lies inside quotes, and runs at the speed of memory where there are none. The byte after must be readable
 * input, to tell CR from CR LF.
 */
export function measureCsvRows(start: usize, length: usize, dialectPointer: usize): u32 {
  const dialect = changetype<Dialect>(dialectPointer);
  const end = start + length;
  let last: usize;
  if (dialect.escape === dialect.quote) last = findLastRegularRowEnd(start, end, dialect);
  else last = findLastRowEnd(start, end, dialect);
  if (last === 0) return 0;
  if (<u32>load<u8>(last) === RETURN && <u32>load<u8>(last, 1) === LINE_FEED) last++;
  return <u32>(last + 1 - start);
}
