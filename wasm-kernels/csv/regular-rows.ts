// The fast way through rows that have the header's number of fields, no escapes and no line ends in quotes.
// One loop lists where all fields end, without a branch for each; a second deals them out to the columns.
import { SPACE } from "../columns/ascii";
import { CELL_BYTES, storeCell } from "./cells";
import { Dialect, LINE_FEED, RETURN } from "./dialect";
import { before, firstBytes, following, holdsByte, insideQuotes, maskOf } from "./masks";
import { Tokenizer } from "./tokenizer";

export const MAX_REGULAR_COLUMNS: u32 = 4096;

/** A stretch is this many fields more than a row, so that its bytes and positions stay in the first-level cache. */
const STRETCH_FIELDS: u32 = 2048;
/** In `Tokenizer.positions`, the ends of the rows come after those of the fields. */
const ROW_ENDS_OFFSET: u32 = 1 << 15;

// What `listEnds` returns: the number of rows, the number of fields, and two flags.
const FIELD_COUNT_SHIFT: u32 = 15;
const COUNT_MASK: u32 = (1 << FIELD_COUNT_SHIFT) - 1;
const MET_ODDITY: u32 = 1 << 30;
const HAS_QUOTES: u32 = 1 << 31;

/** Lists the first four positions of the mask, some of which may mean nothing, and returns the rest of it. */
function listFour(list: usize, base: usize, mask: u64): u64 {
  store<u32>(list, <u32>base + <u32>ctz(mask));
  mask &= mask - 1;
  store<u32>(list, <u32>base + <u32>ctz(mask), 4);
  mask &= mask - 1;
  store<u32>(list, <u32>base + <u32>ctz(mask), 8);
  mask &= mask - 1;
  store<u32>(list, <u32>base + <u32>ctz(mask), 12);
  return mask & (mask - 1);
}

function listEnds(start: usize, end: usize, positions: usize, fieldLimit: u32, separator: u32, quote: u32): u32 {
  const quoteLanes = i8x16.splat(<i8>quote);
  const returnLanes = i8x16.splat(<i8>RETURN);
  let fieldEnd = positions;
  let rowEnd = positions + ROW_ENDS_OFFSET;
  let flags: u32 = 0;
  let inside: u64 = 0;
  let closers: u64 = 0;
  let returns: u64 = 0;
  let bounds = <u64>-1;
  for (let base = start; base < end && fieldEnd < positions + fieldLimit * 4 && !(flags & MET_ODDITY); base += 64) {
    let lineFeeds = inline.always(maskOf(base, i8x16.splat(<i8>LINE_FEED)));
    let marks = lineFeeds | inline.always(maskOf(base, i8x16.splat(<i8>separator)));
    let oddities: u64 = 0;
    if (
      (returns | inside | closers) >> 63 ||
      inline.always(holdsByte(base, returnLanes) || holdsByte(base, quoteLanes))
    ) {
      const quotes = inline.always(maskOf(base, quoteLanes));
      const newReturns = inline.always(maskOf(base, returnLanes));
      inside = inline.always(insideQuotes(quotes)) ^ <u64>(<i64>inside >> 63);
      const newClosers = quotes & ~inside;
      oddities =
        (following(newReturns, returns) & ~lineFeeds) |
        (lineFeeds & inside) |
        (quotes & inside & ~following(marks, bounds)) |
        (following(newClosers, closers) & ~(marks | newReturns));
      marks &= ~inside;
      closers = newClosers;
      returns = newReturns;
      if (quotes) flags |= HAS_QUOTES;
    }
    bounds = marks;
    if (oddities || base + 64 > end) {
      const wanted = before(oddities) & firstBytes(end - base);
      marks &= wanted;
      lineFeeds &= wanted;
      flags |= MET_ODDITY;
    }
    let list = fieldEnd;
    fieldEnd += <usize>popcnt(marks) * 4;
    do {
      marks = inline.always(listFour(list + 16, base, listFour(list, base, marks)));
      list += 32;
    } while (marks);
    list = rowEnd;
    rowEnd += <usize>popcnt(lineFeeds) * 4;
    do {
      lineFeeds = inline.always(listFour(list, base, lineFeeds));
      list += 16;
    } while (lineFeeds);
  }
  return (
    flags |
    ((<u32>((fieldEnd - positions) / 4)) << FIELD_COUNT_SHIFT) |
    <u32>((rowEnd - positions - ROW_ENDS_OFFSET) / 4)
  );
}

/** How many of the listed rows have the right number of fields, and are neither blank nor like the header. */
function countRegular(state: Tokenizer, listedCount: u32, fieldCount: u32, separator: u32): u32 {
  const positions = state.positions;
  const width = state.headerWidth;
  const headerStart = state.headerLength >= 4 ? load<u32>(state.header) : 0;
  let start = state.position;
  const limit = min(min(listedCount, fieldCount / width), state.maxRows - state.rowCount);
  for (let row: u32 = 0; row < limit; row++) {
    const end = <usize>load<u32>(positions + row * 4, ROW_ENDS_OFFSET);
    if (<usize>load<u32>(positions + (row + 1) * width * 4 - 4) !== end) return row;
    if (end - start - state.headerLength < 2 && (state.headerLength < 4 || load<u32>(start) === headerStart))
      return row;
    while (start < end && (<u32>load<u8>(start) <= SPACE || <u32>load<u8>(start) === separator)) start++;
    if (start === end) return row;
    store<u64>(state.rows + (state.rowCount + row) * 8, <u64>(state.line + row) | ((<u64>width) << 32));
    start = end + 1;
  }
  return limit;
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

function dropQuotes(cells: usize, count: u32, quote: u32): void {
  for (const stop = cells + count * CELL_BYTES; cells < stop; cells += CELL_BYTES) {
    const start = load<u32>(cells);
    const isQuoted = <u32>(<u32>load<u8>(start) === quote);
    storeCell(cells, start + isQuoted, load<u32>(cells, 4) - isQuoted * 2);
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
    if (listed & HAS_QUOTES) dropQuotes(cells, count, dialect.quote);
  }
  state.position = <usize>load<u32>(positions + (count - 1) * 4, ROW_ENDS_OFFSET) + 1;
  state.line += count;
  state.rowCount += count;
  return count === listedCount && !(listed & MET_ODDITY);
}
