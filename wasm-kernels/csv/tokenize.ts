import { SPACE } from "../columns/ascii";
import { CELL_BYTES, ESCAPED_CELL, storeCell } from "./cells";
import { Dialect, findMarks64, LINE_FEED, RETURN } from "./dialect";
import {
  fieldEndAt,
  HAS_ESCAPES,
  HAS_STRAY,
  judgeQuoted,
  LINE_COUNT_SHIFT,
  NOT_QUOTED,
  STRAY_AFTER_BACKSLASH,
  UNCLOSED,
} from "./quotes";
import { MAX_REGULAR_COLUMNS, takeRegularRows } from "./regular-rows";
import { Tokenizer } from "./tokenizer";

// The kinds of odd row, in the order of app/formats/csv/odd-rows.ts.
const BLANK: u32 = 0;
const COMMENT: u32 = 1;
const REPEATED_HEADER: u32 = 2;
const SHORT: u32 = 3;
const LONG: u32 = 4;
const STRAY_QUOTE: u32 = 5;
const REGULAR: u32 = 6;

const HASH: u32 = 35;
const WORTHWHILE_ROWS: u32 = 8;
const MAX_PATIENCE: u32 = 512;

function logOddRow(state: Tokenizer, kind: u32, line: u32): void {
  const log = state.oddRows + kind * (state.maxOddLines + 1) * 4;
  const count = load<u32>(log) + 1;
  store<u32>(log, count);
  if (count <= state.maxOddLines) store<u32>(log + count * 4, line);
}

function isBlank(start: usize, end: usize, separator: u32): bool {
  for (; start < end; start++) if (<u32>load<u8>(start) > SPACE && <u32>load<u8>(start) !== separator) return false;
  return true;
}

function classifyRow(state: Tokenizer, start: usize, end: usize, fieldCount: u32, separator: u32): u32 {
  if (inline.always(isBlank(start, end, separator))) return BLANK;
  if (fieldCount < state.headerWidth) return fieldCount === 1 && <u32>load<u8>(start) === HASH ? COMMENT : SHORT;
  const length = end - start;
  const mayBeHeader = length === state.headerLength && load<u8>(start) === load<u8>(state.header);
  return mayBeHeader && memory.compare(start, state.header, length) === 0 ? REPEATED_HEADER : REGULAR;
}

/** Takes rows of any kind until there are `rowLimit`. It visits only the separators, quotes and line ends. */
function takeAnyRows(state: Tokenizer, dialect: Dialect, rowLimit: u32): u32 {
  const separator = dialect.separator;
  const quote = dialect.quote;
  const escaper = dialect.escape;
  const end = state.end;
  const skipsSpaces = dialect.skipsSpaces;
  const headerWidth = state.headerWidth;
  const columnBytes = state.maxRows * CELL_BYTES;
  let rowCount = state.rowCount;
  let column: u32 = 0;
  let longWidth: u32 = 0;
  let quoting: u64 = 0;
  let escaped: u32 = 0;
  let cell = state.cells + rowCount * CELL_BYTES;
  let fieldStart = state.position;
  let base = fieldStart;
  while (true) {
    let marks = inline.always(findMarks64(base, i8x16.splat(<i8>separator), i8x16.splat(<i8>quote)));
    let next = base + 64;
    while (marks !== 0) {
      let position = base + <usize>ctz(marks);
      marks &= marks - 1;
      let byte = <u32>load<u8>(position);
      let length = <u32>(position - fieldStart) | escaped;
      if (byte === quote) {
        if (length !== 0) {
          // Python writes say \"hi\" with no quotes around it.
          if (escaper !== quote && <u32>load<u8>(position - 1) === escaper) escaped = ESCAPED_CELL;
          if (escaped) quoting |= HAS_ESCAPES;
          continue;
        }
        const verdict = inline.always(judgeQuoted(position, end, separator, quote, escaper));
        if (verdict & (UNCLOSED | HAS_STRAY)) {
          if (verdict & STRAY_AFTER_BACKSLASH) state.hasBackslashQuotes = 1;
          if (verdict & UNCLOSED) {
            state.unclosedQuoteLine = state.line + <u32>(quoting >> LINE_COUNT_SHIFT);
            return rowCount;
          }
        }
        quoting = (quoting | (verdict & (HAS_ESCAPES | HAS_STRAY))) + (verdict & ((<u64>-1) << LINE_COUNT_SHIFT));
        const close = <usize>verdict;
        position = verdict & NOT_QUOTED ? close : inline.always(fieldEndAt(close + 1, separator));
        marks = position + 1 < next ? marks & ((<u64>-2) << (<u64>(position - base))) : 0;
        next = max(next, position + 1);
        if (verdict & NOT_QUOTED) continue;
        byte = load<u8>(position);
        length = <u32>(close - ++fieldStart) | (verdict & HAS_ESCAPES ? ESCAPED_CELL : 0);
      }
      if (column < headerWidth) storeCell(cell, fieldStart, length);
      else {
        if (column < state.columnCount) storeCell(cell, fieldStart, length);
        if (length !== 0) longWidth = column + 1;
      }
      column++;
      escaped = 0;
      cell += columnBytes;
      fieldStart = position + 1;
      if (byte === separator) {
        if (skipsSpaces) while (<u32>load<u8>(fieldStart) === SPACE) fieldStart++;
        continue;
      }

      const line = state.line;
      const kind = classifyRow(state, state.position, position, column, separator);
      if (kind !== REGULAR) logOddRow(state, kind, line);
      if (kind >= SHORT) {
        store<u64>(state.rows + rowCount * 8, <u64>line | ((<u64>column) << 32));
        rowCount++;
        if (column > headerWidth) state.hasSpareFields = 1;
        for (; column < state.columnCount; column++, cell += columnBytes) storeCell(cell, position, 0);
        if (longWidth !== 0) {
          logOddRow(state, LONG, line);
          state.widest = max(state.widest, longWidth);
        }
      }
      state.line = line + 1 + <u32>(quoting >> LINE_COUNT_SHIFT);
      if (quoting !== 0) {
        if (quoting & HAS_STRAY) logOddRow(state, STRAY_QUOTE, line);
        if (quoting & HAS_ESCAPES) state.hasEscapes = 1;
        if (quoting >> LINE_COUNT_SHIFT) state.hasMultilineValues = 1;
      }
      if (byte === RETURN && <u32>load<u8>(fieldStart) === LINE_FEED && fieldStart < end) {
        marks &= marks - 1;
        next = max(next, ++fieldStart);
      }
      state.position = fieldStart;
      if (fieldStart >= end || rowCount === rowLimit) return rowCount;
      column = longWidth = 0;
      quoting = 0;
      cell = state.cells + rowCount * CELL_BYTES;
    }
    base = next;
  }
}

/** Finds the cells of up to `maxRows` rows. The input is not changed, so it can run again. */
export function tokenizeCsv(statePointer: usize, dialectPointer: usize): void {
  const state = changetype<Tokenizer>(statePointer);
  const dialect = changetype<Dialect>(dialectPointer);
  const mayBeRegular =
    dialect.escape === dialect.quote && !dialect.skipsSpaces && state.columnCount <= MAX_REGULAR_COLUMNS;
  // Where the fast way keeps giving up, it is tried less and less often.
  let patience: u32 = 1;
  while (state.position < state.end && state.rowCount < state.maxRows && !state.unclosedQuoteLine) {
    const rowCount = state.rowCount;
    if (mayBeRegular) while (takeRegularRows(state, dialect)) {}
    if (state.position >= state.end || state.rowCount === state.maxRows) return;
    patience = state.rowCount - rowCount >= WORTHWHILE_ROWS ? 1 : min(patience * 2, MAX_PATIENCE);
    state.rowCount = takeAnyRows(state, dialect, min(state.rowCount + patience, state.maxRows));
  }
}
