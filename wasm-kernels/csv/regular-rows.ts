// The fast way through rows that have the header's number of fields, and quotes as RFC 4180 has them.
// One loop lists where all fields end, without a branch for each; a second deals them out to the columns.
import { SPACE } from "../columns/ascii";
import { CELL_BYTES, ESCAPED_CELL, storeCell } from "./cells";
import { Dialect, LINE_FEED, RETURN } from "./dialect";
import { before, firstBytes, following, insideQuotes, lanesWithByte, maskOf } from "./masks";
import { Tokenizer } from "./tokenizer";

export const MAX_REGULAR_COLUMNS: u32 = 4096;

/** A stretch is this many fields more than a row, so that its bytes and positions stay in the first-level cache. */
const STRETCH_FIELDS: u32 = 2048;
// `Tokenizer.positions` holds three lists: the ends of fields, the ends of rows, and the line ends inside quotes.
const ROW_ENDS_OFFSET: u32 = 1 << 15;
const INNER_LINES_OFFSET: u32 = 1 << 16;
const MAX_INNER_LINES: u32 = 4096;

// What `listEnds` returns: the number of rows, the number of fields, and three flags.
const FIELD_COUNT_SHIFT: u32 = 14;
const COUNT_MASK: u32 = (1 << FIELD_COUNT_SHIFT) - 1;
const HAS_ESCAPES: u32 = 1 << 29;
const MET_ODDITY: u32 = 1 << 30;
const HAS_QUOTES: u32 = 1 << 31;

/** Lists the first two positions of the mask, which may mean nothing, and returns the rest of it. */
function listTwo(list: usize, base: usize, mask: u64): u64 {
  store<u32>(list, <u32>base + <u32>ctz(mask));
  mask &= mask - 1;
  store<u32>(list, <u32>base + <u32>ctz(mask), 4);
  return mask & (mask - 1);
}

function listFour(list: usize, base: usize, mask: u64): u64 {
  return inline.always(listTwo(list + 8, base, listTwo(list, base, mask)));
}

/** Steps over whole blocks of 64 bytes that hold neither a quote nor a line end, but not over the last. */
function skipQuotedText(base: usize, end: usize, quotes: v128): usize {
  const controls = i8x16.splat(<i8>RETURN);
  for (; base + 64 < end; base += 64) {
    const low = i8x16.min_u(v128.load(base), v128.load(base, 16));
    const least = i8x16.min_u(low, i8x16.min_u(v128.load(base, 32), v128.load(base, 48)));
    if (v128.any_true(v128.or(i8x16.le_u(least, controls), inline.always(lanesWithByte(base, quotes))))) break;
  }
  return base;
}

function listEnds(start: usize, end: usize, positions: usize, fieldLimit: u32, separator: u32, quote: u32): u32 {
  const quoteLanes = i8x16.splat(<i8>quote);
  const returnLanes = i8x16.splat(<i8>RETURN);
  let fieldEnd = positions;
  let rowEnd = positions + ROW_ENDS_OFFSET;
  let innerLine = positions + INNER_LINES_OFFSET;
  let flags: u32 = 0;
  let inside: u64 = 0;
  let closers: u64 = 0;
  let returns: u64 = 0;
  let bounds = <u64>-1;
  for (let base = start; base < end && fieldEnd < positions + fieldLimit * 4 && !(flags & MET_ODDITY); base += 64) {
    if (inside >> 63 && returns >> 63 === 0) base = inline.always(skipQuotedText(base, end, quoteLanes));
    let lineFeeds = inline.always(maskOf(base, i8x16.splat(<i8>LINE_FEED)));
    let marks = lineFeeds | inline.always(maskOf(base, i8x16.splat(<i8>separator)));
    let oddities: u64 = 0;
    if (
      (returns | inside | closers) >> 63 ||
      v128.any_true(inline.always(v128.or(lanesWithByte(base, returnLanes), lanesWithByte(base, quoteLanes))))
    ) {
      const quotes = inline.always(maskOf(base, quoteLanes));
      const newReturns = inline.always(maskOf(base, returnLanes));
      inside = inline.always(insideQuotes(quotes)) ^ <u64>(<i64>inside >> 63);
      const newClosers = quotes & ~inside;
      // A doubled quote closes the field and opens it again.
      const afterClosers = following(newClosers, closers);
      oddities =
        (following(newReturns, returns) & ~lineFeeds) |
        (quotes & inside & ~(following(marks, bounds) | afterClosers)) |
        (afterClosers & ~(marks | newReturns | quotes));
      let inner = lineFeeds & inside;
      let list = innerLine;
      innerLine += <usize>popcnt(inner) * 4;
      do {
        store<u32>(list, <u32>base + <u32>ctz(inner));
        inner &= inner - 1;
        list += 4;
      } while (inner);
      if (innerLine > positions + INNER_LINES_OFFSET + MAX_INNER_LINES * 4) fieldLimit = 0;
      marks &= ~inside;
      lineFeeds &= ~inside;
      closers = newClosers;
      returns = newReturns;
      flags |= select<u32>(HAS_QUOTES, 0, quotes !== 0) | select<u32>(HAS_ESCAPES, 0, (quotes & afterClosers) !== 0);
    }
    bounds = marks;
    if (oddities || base + 64 > end) {
      const wanted = before(oddities) & firstBytes(end - base);
      marks &= wanted;
      lineFeeds &= wanted;
      flags |= MET_ODDITY;
    }
    if (!marks) continue;
    let list = fieldEnd;
    fieldEnd += <usize>popcnt(marks) * 4;
    for (marks = inline.always(listFour(list, base, marks)); marks; list += 48) {
      marks = inline.always(listFour(list + 32, base, listFour(list + 16, base, marks)));
      marks = inline.always(listFour(list + 48, base, marks));
    }
    list = rowEnd;
    rowEnd += <usize>popcnt(lineFeeds) * 4;
    do {
      lineFeeds = inline.always(listTwo(list, base, lineFeeds));
      list += 8;
    } while (lineFeeds);
  }
  store<u32>(innerLine, u32.MAX_VALUE);
  return (
    flags |
    ((<u32>((fieldEnd - positions) / 4)) << FIELD_COUNT_SHIFT) |
    <u32>((rowEnd - positions - ROW_ENDS_OFFSET) / 4)
  );
}

/** Numbers the lines of the first rows that have the right number of fields, and are neither blank nor like the header. */
function countRegular(state: Tokenizer, listedCount: u32, fieldCount: u32, separator: u32): u32 {
  const positions = state.positions;
  const width = state.headerWidth;
  const headerStart = state.headerLength >= 4 ? load<u32>(state.header) : 0;
  let start = state.position;
  const limit = min(min(listedCount, fieldCount / width), state.maxRows - state.rowCount);
  let innerLine = positions + INNER_LINES_OFFSET;
  let line = state.line;
  let row: u32 = 0;
  for (; row < limit; row++) {
    const end = <usize>load<u32>(positions + row * 4, ROW_ENDS_OFFSET);
    if (<usize>load<u32>(positions + (row + 1) * width * 4 - 4) !== end) break;
    if (end - start - state.headerLength < 2 && (state.headerLength < 4 || load<u32>(start) === headerStart)) break;
    while (start < end && (<u32>load<u8>(start) <= SPACE || <u32>load<u8>(start) === separator)) start++;
    if (start === end) break;
    store<u64>(state.rows + (state.rowCount + row) * 8, <u64>line | ((<u64>width) << 32));
    for (line++; <usize>load<u32>(innerLine) < end; innerLine += 4) line++;
    start = end + 1;
  }
  if (line - state.line > row) state.hasMultilineValues = 1;
  state.line = line;
  return row;
}

/** `ends` points at the end of the column's first field, and the entry before it at the end of the field before. */
function dealColumn(ends: usize, stride: u32, cells: usize, count: u32): void {
  for (const stop = cells + count * CELL_BYTES; cells < stop; cells += CELL_BYTES, ends += stride) {
    const start = load<u32>(ends - 4) + 1;
    storeCell(cells, start, load<u32>(ends) - start);
  }
}

function dropReturns(cells: usize, count: u32): void {
  for (const stop = cells + count * CELL_BYTES; cells < stop; cells += CELL_BYTES) {
    const length = load<u32>(cells, 4);
    store<u32>(cells, length - <u32>(<u32>load<u8>(load<u32>(cells) + length - 1) === RETURN), 4);
  }
}

/** `mark` goes into the length of each cell that had quotes. */
function dropQuotes(cells: usize, count: u32, quote: u32, mark: u32): void {
  for (const stop = cells + count * CELL_BYTES; cells < stop; cells += CELL_BYTES) {
    const start = load<u32>(cells);
    const isQuoted = <u32>(<u32>load<u8>(start) === quote);
    storeCell(cells, start + isQuoted, (load<u32>(cells, 4) - isQuoted * 2) | (mark * isQuoted));
  }
}

/** Takes one stretch of rows, and returns whether the next may be regular too. */
export function takeRegularRows(state: Tokenizer, dialect: Dialect): bool {
  const width = state.headerWidth;
  const positions = state.positions;
  const listed = listEnds(
    state.position,
    state.end,
    positions,
    STRETCH_FIELDS + width,
    dialect.separator,
    dialect.quote,
  );
  const listedCount = listed & COUNT_MASK;
  const count = countRegular(state, listedCount, (listed >> FIELD_COUNT_SHIFT) & COUNT_MASK, dialect.separator);
  if (count === 0) return false;
  store<u32>(positions - 4, <u32>state.position - 1);
  for (let column: u32 = 0; column < state.columnCount; column++) {
    const cells = state.cells + (column * state.maxRows + state.rowCount) * CELL_BYTES;
    if (column >= width) {
      for (let row: u32 = 0; row < count; row++) storeCell(cells + row * CELL_BYTES, state.position, 0);
      continue;
    }
    dealColumn(positions + column * 4, width * 4, cells, count);
    if (column === width - 1) dropReturns(cells, count);
    if (listed & HAS_QUOTES) dropQuotes(cells, count, dialect.quote, listed & HAS_ESCAPES ? ESCAPED_CELL : 0);
  }
  state.position = <usize>load<u32>(positions + (count - 1) * 4, ROW_ENDS_OFFSET) + 1;
  if (listed & HAS_ESCAPES) state.hasEscapes = 1;
  state.rowCount += count;
  return count === listedCount && !(listed & MET_ODDITY);
}
