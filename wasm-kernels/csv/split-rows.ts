import { Dialect, findMarks64, isLineEnd, LINE_FEED, lineEndLanes, RETURN, SPACE } from "./dialect";
import { judgeQuoted } from "./quotes";

function opensField(quote: usize, start: usize, dialect: Dialect): bool {
  if (quote === start) return true;
  let before = quote - 1;
  if (isLineEnd(load<u8>(before))) return true;
  if (dialect.skipsSpaces) while (before > start && <u32>load<u8>(before) === SPACE) before--;
  return <u32>load<u8>(before) === dialect.separator;
}

function holdsByte(position: usize, wanted: v128): bool {
  const low = v128.or(i8x16.eq(v128.load(position), wanted), i8x16.eq(v128.load(position, 16), wanted));
  const high = v128.or(i8x16.eq(v128.load(position, 32), wanted), i8x16.eq(v128.load(position, 48), wanted));
  return v128.any_true(v128.or(low, high));
}

/** The last line end from `start` up to `end`, or 0. */
function lastLineEnd(start: usize, end: usize): usize {
  while (end >= start + 16 && !v128.any_true(lineEndLanes(v128.load(end - 16)))) end -= 16;
  while (end > start) if (isLineEnd(load<u8>(--end))) return end;
  return 0;
}

/**
 * The length of the whole rows within `length` bytes, which start a row. It lets threads share a file with no guess
 * about what lies inside quotes, and runs at the speed of memory where there are none. The byte after must be readable
 * input, to tell CR from CR LF.
 */
export function measureCsvRows(start: usize, length: usize, dialectPointer: usize): u32 {
  const dialect = changetype<Dialect>(dialectPointer);
  const separator = dialect.separator;
  const quote = dialect.quote;
  const escaper = dialect.escape;
  const quotes = i8x16.splat(<i8>quote);
  const end = start + length;
  let last: usize = 0;
  let base = start;
  while (base < end) {
    const plainStart = base;
    while (base < end && !inline.always(holdsByte(base, quotes))) base += 64;
    if (base > plainStart) last = max(last, lastLineEnd(plainStart, min(base, end)));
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
  if (last === 0) return 0;
  if (<u32>load<u8>(last) === RETURN && <u32>load<u8>(last, 1) === LINE_FEED) last++;
  return <u32>(last + 1 - start);
}
