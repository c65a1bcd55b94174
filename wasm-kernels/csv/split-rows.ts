import { SPACE } from "../columns/ascii";
import { Dialect, findMarks64, isLineEnd, LINE_FEED, RETURN } from "./dialect";
import { judgeQuoted } from "./quotes";

function opensField(quote: usize, start: usize, dialect: Dialect): bool {
  if (quote === start) return true;
  let before = quote - 1;
  if (isLineEnd(load<u8>(before))) return true;
  if (dialect.skipsSpaces) while (before > start && <u32>load<u8>(before) === SPACE) before--;
  return <u32>load<u8>(before) === dialect.separator;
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

function hasOddQuotes(start: usize, end: usize, quote: u32): bool {
  const quotes = i8x16.splat(<i8>quote);
  let parities = i8x16.splat(0);
  for (; start + 32 <= end; start += 32)
    parities = v128.xor(parities, v128.xor(i8x16.eq(v128.load(start), quotes), i8x16.eq(v128.load(start, 16), quotes)));
  let count = popcnt(i8x16.bitmask(parities));
  for (; start < end; start++) count += i32(<u32>load<u8>(start) === quote);
  return (count & 1) !== 0;
}

/** The last line end that has an even number of quotes before it, or 0. */
function findLastEvenLineEnd(start: usize, end: usize, quote: u32): usize {
  let isOdd = hasOddQuotes(start, end, quote);
  while (end > start) {
    const byte = <u32>load<u8>(--end);
    if (byte === quote) isOdd = !isOdd;
    else if (isLineEnd(byte) && !isOdd) return end;
  }
  return 0;
}

/**
 * The length of the whole rows within `length` bytes, which start a row. The byte after must be readable input, to tell
 * CR from CR LF. With `mayGuess` it only counts the quotes, at the speed of memory. A stray quote can then put the cut
 * inside a quoted field, which the tokenizer reports as never closed.
 */
export function measureCsvRows(start: usize, length: usize, dialectPointer: usize, mayGuess: bool): u32 {
  const dialect = changetype<Dialect>(dialectPointer);
  const end = start + length;
  let last = mayGuess && dialect.escape === dialect.quote ? findLastEvenLineEnd(start, end, dialect.quote) : 0;
  if (last === 0) last = findLastRowEnd(start, end, dialect);
  if (last === 0) return 0;
  if (<u32>load<u8>(last) === RETURN && <u32>load<u8>(last, 1) === LINE_FEED) last++;
  return <u32>(last + 1 - start);
}
