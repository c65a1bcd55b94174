// Each kernel parses a column's cells from row `first` on, and returns the first row that it cannot read, or the count.
// The loops know only the plainest spelling, and hand anything else to `parseCell`.

import { MINUS } from "../columns/ascii";
import { powerOfTen } from "../expressions/operands";
import { cellLength, cellStart, dropSpaces, markNull, skipSpaces } from "./cells";
import { AMBIGUOUS, ColumnParser, digitAt, lowerWordAt, ROUNDED, SETTLED, TRIMMED, wordAt } from "./column-parser";
import { isIsoPattern, parseDate, parseIsoDate } from "./dates";
import {
  divideExactly,
  hasTooManyDigits,
  MAX_DIGITS,
  MAX_EXACT_INTEGER,
  NOT_DIGITS,
  parseDigits,
  scaleDigits,
} from "./digits";
import { parseShortIntegers } from "./short-integers";
import { parseStyledNumber, storeInteger } from "./styled-numbers";

const MAX_STRETCH: u32 = 1024;

enum Family {
  Boolean,
  Number,
  Date,
}

function parseBoolean(parser: ColumnParser, start: usize, end: usize, row: u32): bool {
  const word = lowerWordAt(start, <u32>(end - start));
  let isTrue = word === 0x65757274; // true
  let isFalse = word === 0x65736c6166; // false
  if (parser.isLenient) {
    isTrue = isTrue || word === 0x736579 || word === 0x79 || word === 0x74 || word === 0x31; // yes, y, t, 1
    isFalse = isFalse || word === 0x6f6e || word === 0x6e || word === 0x66 || word === 0x30; // no, n, f, 0
  }
  store<u8>(parser.values + row, isTrue);
  return isTrue || isFalse;
}

function isMarker(parser: ColumnParser, start: usize, length: u32): bool {
  if (length > 8) return false;
  const word = wordAt(start, length);
  for (let index: u32 = 0; index < parser.markerCount; index++) {
    if (load<u64>(parser.markers + index * 8) !== word) continue;
    parser.markersSeen |= 1 << index;
    return true;
  }
  return false;
}

function parseCell<T>(parser: ColumnParser, family: Family, row: u32): bool {
  const length = cellLength(parser.cells, row);
  const written = cellStart(parser.cells, row);
  const start = skipSpaces(written, written + length);
  const end = dropSpaces(start, written + length);
  if (end - start !== length) parser.flags |= TRIMMED;
  if (start < end) {
    if (family === Family.Number && parseStyledNumber<T>(parser, start, end, row)) return true;
    if (family === Family.Date && parseDate<T>(parser, start, end, row)) return true;
    if (family === Family.Boolean && parseBoolean(parser, start, end, row)) return true;
    if (!isMarker(parser, start, <u32>(end - start))) return false;
  }
  store<T>(parser.values + row * sizeof<T>(), <T>0);
  markNull(parser.validity, row);
  parser.nullCount++;
  return true;
}

function parseIntegers<T>(parser: ColumnParser, first: u32, count: u32): u32 {
  const cells = parser.cells;
  const values = parser.values;
  for (let row = first; row < count; row++) {
    const signSize = <u32>(<u32>load<u8>(cellStart(cells, row)) === MINUS);
    const start = cellStart(cells, row) + signSize;
    const length = cellLength(cells, row) - signSize;
    const digits = inline.always(parseDigits(start, length));
    const hasLeadingZero = <u32>(digitAt(start) === 0) & <u32>(length > 1);
    if (!hasLeadingZero && inline.always(storeInteger<T>(values, row, digits, <bool>signSize))) continue;
    if (!parseCell<T>(parser, Family.Number, row)) return row;
  }
  return count;
}

function parseDates<T>(parser: ColumnParser, first: u32): u32 {
  const cells = parser.cells;
  const isIso = isIsoPattern(parser.style);
  for (let row = first; row < parser.count; row++) {
    if (isIso && parseIsoDate<T>(parser, cellStart(cells, row), cellLength(cells, row), row)) continue;
    if (!parseCell<T>(parser, Family.Date, row)) return row;
  }
  return parser.count;
}

export function parseCsvDoubles(parserPointer: usize, first: u32): u32 {
  const parser = changetype<ColumnParser>(parserPointer);
  const cells = parser.cells;
  const values = parser.values;
  const count = parser.count;
  const decimalMarks = i8x16.splat(<i8>parser.style);
  let flags: u32 = 0;
  let row = first;
  for (; row < count; row++) {
    const signSize = <u32>(<u32>load<u8>(cellStart(cells, row)) === MINUS);
    const start = cellStart(cells, row) + signSize;
    const length = cellLength(cells, row) - signSize;
    const markOffset = <u32>ctz(i8x16.bitmask(i8x16.eq(v128.load(start), decimalMarks)));
    const wholeSize = min(markOffset, length);
    const whole = inline.always(parseDigits(start, wholeSize));
    const hasLeadingZero = <u32>(digitAt(start) === 0) & <u32>(wholeSize > 1);
    let value = NaN;
    if (whole <= MAX_EXACT_INTEGER && !hasLeadingZero && length <= MAX_DIGITS + 1) {
      if (wholeSize === length) value = <f64>(<i64>whole);
      else if (wholeSize < 16) {
        const fractionSize = length - wholeSize - 1;
        const fraction = inline.always(parseDigits(start + wholeSize + 1, fractionSize));
        if (fraction !== NOT_DIGITS) {
          const digits = whole * powerOfTen(fractionSize) + fraction;
          value = divideExactly(digits, fractionSize);
          flags |= <u32>(fractionSize === 3) & <u32>(whole - 1 < 999) ? AMBIGUOUS : SETTLED;
          // The store also keeps the compiler from working out both sides of this branch for every value.
          if (digits > MAX_EXACT_INTEGER) {
            value = scaleDigits(digits, -(<i32>fractionSize));
            parser.flags |= hasTooManyDigits(digits) ? ROUNDED : 0;
          }
        }
      }
    }
    if (!isNaN(value)) store<u64>(values + row * 8, reinterpret<u64>(value) | ((<u64>signSize) << 63));
    else if (!parseCell<f64>(parser, Family.Number, row)) break;
  }
  parser.flags |= flags;
  return row;
}

export function parseCsvBooleans(parserPointer: usize, first: u32): u32 {
  const parser = changetype<ColumnParser>(parserPointer);
  for (let row = first; row < parser.count; row++) {
    const start = cellStart(parser.cells, row);
    if (parseBoolean(parser, start, start + cellLength(parser.cells, row), row)) continue;
    if (!parseCell<u8>(parser, Family.Boolean, row)) return row;
  }
  return parser.count;
}

export function parseCsvInts(parserPointer: usize, first: u32): u32 {
  const parser = changetype<ColumnParser>(parserPointer);
  // The more often SIMD gives up at once, the more rows are read one by one before it is tried again.
  for (let row = first, stretch: u32 = 4; row < parser.count; ) {
    const start = parseShortIntegers(parser.cells, parser.values, row, parser.count);
    stretch = start > row ? 4 : min(stretch * 2, MAX_STRETCH);
    const end = min(start + stretch, parser.count);
    row = parseIntegers<i32>(parser, start, end);
    if (row < end) return row;
  }
  return parser.count;
}

export function parseCsvBigints(parser: usize, first: u32): u32 {
  return parseIntegers<i64>(changetype<ColumnParser>(parser), first, changetype<ColumnParser>(parser).count);
}

export function parseCsvDates(parser: usize, first: u32): u32 {
  return parseDates<i32>(changetype<ColumnParser>(parser), first);
}

export function parseCsvTimestamps(parser: usize, first: u32): u32 {
  return parseDates<i64>(changetype<ColumnParser>(parser), first);
}

/** For the chunks that were read as INT before a wider number came. */
export function widenCsvInts(source: usize, count: u32, toDouble: i32, target: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const value = load<i32>(source + row * 4);
    if (toDouble) store<f64>(target + row * 8, <f64>value);
    else store<i64>(target + row * 8, <i64>value);
  }
}
