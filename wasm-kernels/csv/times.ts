import { COLON, COMMA, LETTER_T, MINUS, PLUS, POINT, SPACE } from "../columns/ascii";
import { skipSpaces } from "./cells";
import {
  ColumnParser,
  digitAt,
  isDigit,
  LOOSELY_SPELT,
  lowerWordAt,
  ROUNDED,
  WITH_FRACTION,
  WITH_HALF_DAY,
  WITH_LETTER_T,
  WITH_OFFSET,
  wordAt,
} from "./column-parser";

export const NOT_A_TIME = i64.MIN_VALUE;

const LETTER_Z: u32 = 90;
const AM: u64 = 0x6d61;
const PM: u64 = 0x6d70;
const UTC: u64 = 0x435455;
const GMT: u64 = 0x544d47;
const NARROW_SPACE: u64 = 0xaf80e2;
const NO_NUMBER: u32 = 99;
const NO_ZONE = i32.MIN_VALUE;

export function isLetter(position: usize): bool {
  return (<u32>load<u8>(position) | 32) - 97 < 26;
}

function twoDigits(position: usize, end: usize): u32 {
  if (position + 2 > end || !isDigit(position) || !isDigit(position + 1)) return NO_NUMBER;
  return digitAt(position) * 10 + digitAt(position + 1);
}

function isAt(position: usize, end: usize, byte: u32): bool {
  return position < end && <u32>load<u8>(position) === byte;
}

/** Minutes east of UTC in Z, UTC, GMT, +01, +0100, +01:00 or UTC+01:00. Names such as CST mean several zones. */
function parseZone(position: usize, end: usize): i32 {
  if (position + 1 === end && isAt(position, end, LETTER_Z)) return 0;
  if (position + 3 <= end && (wordAt(position, 3) === UTC || wordAt(position, 3) === GMT)) position += 3;
  if (position === end) return 0;
  const sign = isAt(position, end, PLUS) ? 1 : isAt(position, end, MINUS) ? -1 : 0;
  const hours = twoDigits(position + 1, end);
  position += 3;
  let minutes: u32 = 0;
  if (position < end) {
    if (isAt(position, end, COLON)) position++;
    minutes = twoDigits(position, end);
    position += 2;
  }
  return sign === 0 || hours > 18 || minutes > 59 || position !== end ? NO_ZONE : sign * <i32>(hours * 60 + minutes);
}

/** What follows a date, as microseconds from its midnight in UTC: `T09:30:00.5+01:00`, ` 9:30 PM`. */
export function parseTime(parser: ColumnParser, position: usize, end: usize): i64 {
  let flags: u32 = 0;
  const dateEnd = position;
  if (isAt(position, end, LETTER_T)) flags |= WITH_LETTER_T;
  else if (isAt(position, end, COMMA) || isAt(position, end, COLON)) flags |= LOOSELY_SPELT;
  if (flags) position++;
  position = skipSpaces(position, end);
  if (position >= end || !isDigit(position) || (position === dateEnd && !parser.isLenient)) return NOT_A_TIME;

  let hour = digitAt(position++);
  if (position < end && isDigit(position)) hour = hour * 10 + digitAt(position++);
  // Only a format that the person gave reads 093000 as a time.
  const colonSize = <u32>isAt(position, end, COLON);
  if (!colonSize && !parser.isLenient) return NOT_A_TIME;
  const minute = twoDigits(position + colonSize, end);
  position += colonSize + 2;
  let second: u32 = 0;
  let microsecond: u32 = 0;
  if (colonSize ? isAt(position, end, COLON) : position < end && isDigit(position)) {
    second = twoDigits(position + colonSize, end);
    position += colonSize + 2;
    if (position + 1 < end && (isAt(position, end, POINT) || isAt(position, end, COMMA)) && isDigit(position + 1)) {
      flags |= WITH_FRACTION | (isAt(position, end, COMMA) ? LOOSELY_SPELT : 0);
      position++;
      for (let weight: u32 = 100000; position < end && isDigit(position); position++, weight /= 10) {
        microsecond += digitAt(position) * weight;
        if (weight === 0 && digitAt(position) !== 0) flags |= ROUNDED;
      }
    }
  }

  let offset = 0;
  if (position < end) {
    position = wordAt(position, 3) === NARROW_SPACE ? position + 3 : skipSpaces(position, end);
    const halfDay = position + 2 <= end ? lowerWordAt(position, 2) : 0;
    if (halfDay === AM || halfDay === PM) {
      if (hour - 1 >= 12) return NOT_A_TIME;
      hour = (hour % 12) + (halfDay === PM ? 12 : 0);
      flags |= WITH_HALF_DAY | (<u32>load<u8>(position - 1) === SPACE ? 0 : LOOSELY_SPELT);
      position = skipSpaces(position + 2, end);
    }
    if (position < end) {
      offset = parseZone(position, end);
      flags |= WITH_OFFSET;
    }
  }
  if (hour > 23 || minute > 59 || second > 59 || offset === NO_ZONE) return NOT_A_TIME;
  parser.flags |= flags;
  return <i64>((<i32>(hour * 60 + minute) - offset) * 60 + <i32>second) * 1000000 + microsecond;
}
