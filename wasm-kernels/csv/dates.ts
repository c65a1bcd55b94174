import { POINT, SPACE } from "../columns/ascii";
import { MICROS_PER_DAY } from "../expressions/calendar";
import {
  AMBIGUOUS,
  ColumnParser,
  isDigit,
  LOOSELY_SPELT,
  SETTLED,
  WITH_FULL_MONTH,
  WITH_FULL_WEEKDAY,
} from "./column-parser";
import { NOT_DIGITS, parseDigits } from "./digits";
import { isLetter, NOT_A_TIME, parseTime } from "./times";

// A pattern, from app/formats/csv/date-patterns.ts, is the names of the months and weekdays in lower case,
// then these steps, ended by 0. Any other byte must be there as it is.
const YEAR: u32 = 1;
const SHORT_YEAR: u32 = 2;
const MONTH: u32 = 3;
const PADDED_MONTH: u32 = 4;
const MONTH_NAME: u32 = 5;
const DAY: u32 = 6;
// 7 is a day of two digits.
const WEEKDAY: u32 = 8;
const NAME_BYTES: u32 = 16;
const STEPS_OFFSET: u32 = (12 + 7) * NAME_BYTES;

/** Two-digit years from here on are in the 1900s, as in POSIX. */
const PIVOT_YEAR: u32 = 69;
const NOT_A_DATE = i32.MIN_VALUE;
const MONTH_LENGTHS = memory.data<u8>([31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);

function toDays(year: u32, month: u32, day: u32): i32 {
  if (year === 0 || month - 1 >= 12 || day - 1 >= <u32>load<u8>(MONTH_LENGTHS + month - 1)) return NOT_A_DATE;
  if (month === 2 && day === 29 && (year % 4 !== 0 || (year % 100 === 0 && year % 400 !== 0))) return NOT_A_DATE;
  // Counted from March, so that the leap day comes last.
  const years = year - <u32>(month <= 2);
  const months = month <= 2 ? month + 9 : month - 3;
  return <i32>(years * 365 + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day) - 719469;
}

/** Which of the names starts with these three or more letters, counted from 1; or 0. */
function findName(start: usize, length: u32, names: usize, count: u32): u32 {
  if (length < 3 || length >= NAME_BYTES) return 0;
  const letters = v128.or(v128.load(start), i8x16.splat(32));
  for (let index: u32 = 0; index < count; index++) {
    if (<u32>ctz(~i8x16.bitmask(i8x16.eq(letters, v128.load(names + index * NAME_BYTES)))) >= length) return index + 1;
  }
  return 0;
}

function isOrdinalSuffix(position: usize): bool {
  const letters = load<u16>(position) | 0x2020;
  return letters === 0x7473 || letters === 0x646e || letters === 0x6472 || letters === 0x6874; // st, nd, rd, th
}

/** Stores an i32 as a DATE, which must end the text, or an i64 as a TIMESTAMP, whose time is optional. */
function storeDate<T>(parser: ColumnParser, days: i32, position: usize, end: usize, row: u32): bool {
  if (days === NOT_A_DATE) return false;
  if (sizeof<T>() === 4) {
    store<i32>(parser.values + row * 4, days);
    return position === end || (parser.isLenient && parseTime(parser, position, end) === 0);
  }
  const time = position === end ? 0 : parseTime(parser, position, end);
  store<i64>(parser.values + row * 8, <i64>days * MICROS_PER_DAY + time);
  return time !== NOT_A_TIME;
}

/** Whether the pattern starts with yyyy-M-d, which `parseIsoDate` reads without stepping through it. */
export function isIsoPattern(pattern: usize): bool {
  return load<u32>(pattern, STEPS_OFFSET) === 0x2d032d01 && load<u16>(pattern, STEPS_OFFSET + 4) === <u16>DAY;
}

export function parseIsoDate<T>(parser: ColumnParser, start: usize, length: u32, row: u32): bool {
  const word = load<u64>(start);
  if (length < 10 || (word & 0xff0000ff00000000) !== 0x2d00002d00000000) return false;
  const packed = (word & 0xffffffff) | ((word >> 8) & 0xffff00000000) | ((<u64>load<u16>(start, 8)) << 48);
  const digits = packed ^ 0x3030303030303030;
  if ((digits | (digits + 0x7676767676767676)) & 0x8080808080808080) return false;
  const pairs = ((digits * 2561) >> 8) & 0x00ff00ff00ff00ff;
  const year = <u32>(pairs & 0xff) * 100 + <u32>((pairs >> 16) & 0xff);
  const days = inline.always(toDays(year, <u32>(pairs >> 32) & 0xff, <u32>(pairs >> 48)));
  return storeDate<T>(parser, days, start + 10, start + length, row);
}

export function parseDate<T>(parser: ColumnParser, position: usize, end: usize, row: u32): bool {
  const names = <usize>parser.style;
  let year: u32 = 1970;
  let month: u32 = 1;
  let day: u32 = 1;
  let flags: u32 = 0;
  for (let steps = names + STEPS_OFFSET; load<u8>(steps); steps++) {
    if (position >= end) return false;
    const step = <u32>load<u8>(steps);
    let size: u32 = 1;
    if (step === MONTH_NAME || step === WEEKDAY) {
      for (size = 0; position + size < end && isLetter(position + size); ) size++;
      const isMonth = step === MONTH_NAME;
      const found = findName(position, size, isMonth ? names : names + 12 * NAME_BYTES, isMonth ? 12 : 7);
      if (!found) return false;
      if (isMonth) month = found;
      if (size > 4 || (size === 4 && found !== 9)) flags |= isMonth ? WITH_FULL_MONTH : WITH_FULL_WEEKDAY;
      const hasPoint = <u32>load<u8>(position + size) === POINT && <u32>load<u8>(steps, 1) !== POINT;
      if (hasPoint || (size === 4 && found === 9)) flags |= LOOSELY_SPELT;
      if (hasPoint) size++;
    } else if (step < WEEKDAY) {
      size =
        step === YEAR
          ? 4
          : (step === MONTH || step === DAY) && (position + 1 === end || !isDigit(position + 1))
            ? 1
            : 2;
      const digits = parseDigits(position, size);
      if (digits === NOT_DIGITS) return false;
      const value = <u32>digits;
      if (step === YEAR) year = value;
      else if (step === SHORT_YEAR) year = value + (value >= PIVOT_YEAR ? 1900 : 2000);
      else if (step === MONTH || step === PADDED_MONTH) month = value;
      else day = value;
      if (step === DAY && position + size + 2 <= end && isOrdinalSuffix(position + size)) {
        size += 2;
        flags |= LOOSELY_SPELT;
      }
    } else if (<u32>load<u8>(position) !== step) return false;
    else if (step === SPACE) {
      while (position + size < end && <u32>load<u8>(position + size) === SPACE) size++;
      if (size > 1) flags |= LOOSELY_SPELT;
    }
    position += size;
  }
  if (position > end || !storeDate<T>(parser, toDays(year, month, day), position, end, row)) return false;
  parser.flags |= flags | (day > 12 ? SETTLED : day !== month ? AMBIGUOUS : 0);
  return true;
}
