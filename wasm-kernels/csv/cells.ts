import { copyPadded } from "../columns/access";
import { SPACE } from "../columns/ascii";
import { Dialect, TAB } from "./dialect";

/** A cell points at one value's text: a u32 address, then a u32 length. An empty cell is NULL. */
export const CELL_BYTES: u32 = 8;
/** Set in the length until `unescapeCsvCells` has run. */
export const ESCAPED_CELL: u32 = 1 << 31;

const NO_BREAK_SPACE: u16 = 0xa0c2;

export function storeCell(cell: usize, start: usize, length: u32): void {
  store<u32>(cell, <u32>start);
  store<u32>(cell, length, 4);
}

export function cellStart(cells: usize, row: u32): usize {
  return <usize>load<u32>(cells + row * CELL_BYTES);
}

export function cellLength(cells: usize, row: u32): u32 {
  return load<u32>(cells + row * CELL_BYTES, 4);
}

export function markNull(validity: usize, row: u32): void {
  store<u8>(validity + (row >> 3), load<u8>(validity + (row >> 3)) & ~(1 << (<u8>row & 7)));
}

export function skipSpaces(start: usize, end: usize): usize {
  while (start < end) {
    const byte = <u32>load<u8>(start);
    if (byte === SPACE || byte === TAB) start++;
    else if (load<u16>(start) === NO_BREAK_SPACE) start += 2;
    else break;
  }
  return start;
}

export function dropSpaces(start: usize, end: usize): usize {
  while (end > start) {
    const byte = <u32>load<u8>(end - 1);
    if (byte === SPACE || byte === TAB) end--;
    else if (end - start >= 2 && load<u16>(end - 2) === NO_BREAK_SPACE) end -= 2;
    else break;
  }
  return end;
}

/** Returns the end of the copy, past which it may write 32 bytes. */
function copyUnescaped(target: usize, source: usize, end: usize, quote: u32, escaper: u32): usize {
  const quotes = i8x16.splat(<i8>quote);
  const escapers = i8x16.splat(<i8>escaper);
  while (source < end) {
    const low = v128.load(source);
    const high = v128.load(source, 16);
    v128.store(target, low);
    v128.store(target, high, 16);
    const marks =
      i8x16.bitmask(v128.or(i8x16.eq(low, quotes), i8x16.eq(low, escapers))) |
      (i8x16.bitmask(v128.or(i8x16.eq(high, quotes), i8x16.eq(high, escapers))) << 16);
    if (marks === 0 && source + 32 <= end) {
      source += 32;
      target += 32;
      continue;
    }
    const plain = <usize>ctz(marks);
    if (source + plain >= end) return target + (end - source);
    source += plain;
    target += plain;
    const byte = <u32>load<u8>(source++);
    const next = <u32>load<u8>(source);
    const isEscape = source < end && (next === quote || next === byte);
    store<u8>(target++, isEscape ? next : byte);
    source += <usize>isEscape;
  }
  return target;
}

/** Moves the text of the cells that have escapes to `room`, without them. Returns how many bytes that took. */
export function unescapeCsvCells(cells: usize, count: u32, dialectPointer: usize, room: usize): u32 {
  const dialect = changetype<Dialect>(dialectPointer);
  const quote = dialect.quote;
  const escaper = dialect.escape;
  let target = room;
  for (let row: u32 = 0; row < count; row++) {
    const length = cellLength(cells, row);
    if (!(length & ESCAPED_CELL)) continue;
    const start = cellStart(cells, row);
    const end = inline.always(copyUnescaped(target, start, start + (length & ~ESCAPED_CELL), quote, escaper));
    storeCell(cells + row * CELL_BYTES, target, <u32>(end - target));
    target = end;
  }
  return <u32>(target - room);
}

/** Empties the cells that hold `marker`, spaces aside, and returns how many there were. */
export function blankCsvCells(cells: usize, count: u32, marker: usize, markerLength: u32): u32 {
  let blanked: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    if (cellLength(cells, row) < max<u32>(markerLength, 1)) continue;
    const end = cellStart(cells, row) + cellLength(cells, row);
    const start = skipSpaces(cellStart(cells, row), end);
    if (dropSpaces(start, end) - start !== markerLength || memory.compare(start, marker, markerLength)) continue;
    storeCell(cells + row * CELL_BYTES, start, 0);
    blanked++;
  }
  return blanked;
}

/** Clears the bit of each empty cell, and returns how many there are. */
export function markEmptyCsvCells(cells: usize, count: u32, validity: usize): u32 {
  let nullCount: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    if (cellLength(cells, row) !== 0) continue;
    markNull(validity, row);
    nullCount++;
  }
  return nullCount;
}

export function measureCsvCells(cells: usize, count: u32): u32 {
  let total: u32 = 0;
  for (let row: u32 = 0; row < count; row++) total += cellLength(cells, row);
  return total;
}

export function copyCsvCells(cells: usize, count: u32, offsets: usize, bytes: usize): void {
  let offset: u32 = 0;
  store<u32>(offsets, 0);
  for (let row: u32 = 0; row < count; row++) {
    const length = cellLength(cells, row);
    inline.always(copyPadded(bytes + offset, cellStart(cells, row), length));
    offset += length;
    store<u32>(offsets + row * 4, offset, 4);
  }
}

/** The reverse of `copyCsvCells`, so that text from any source can be encoded. */
export function pointCsvCells(offsets: usize, bytes: usize, count: u32, cells: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const offset = load<u32>(offsets + row * 4);
    storeCell(cells + row * CELL_BYTES, bytes + offset, load<u32>(offsets + row * 4, 4) - offset);
  }
}
