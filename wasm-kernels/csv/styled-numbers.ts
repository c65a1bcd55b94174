// Numbers as people write them: ($1,300.25), 1 234,5 €, 12.50-. Plain ones never come here.
import { COMMA, MINUS, PLUS, POINT, SPACE } from "../columns/ascii";
import { dropSpaces, skipSpaces } from "./cells";
import {
  ACCOUNTING,
  AMBIGUOUS,
  ColumnParser,
  digitAt,
  GROUPED,
  isDigit,
  lowerWordAt,
  ROUNDED,
  SETTLED,
  WITH_DASH_FOR_ZERO,
  WITH_MINUS_SIGN,
  WITH_NON_FINITE,
  wordAt,
} from "./column-parser";
import { hasTooManyDigits, MAX_DIGITS, MAX_EXACT_INTEGER, scaleDigits } from "./digits";

const DOLLAR: u32 = 36;
const APOSTROPHE: u32 = 39;
const OPEN: u32 = 40;
const CLOSE: u32 = 41;
const LETTER_E: u32 = 101;
// UTF-8, first byte lowest.
const MINUS_SIGN: u64 = 0x9288e2;
const NO_BREAK_SPACE: u64 = 0xa0c2;
const NARROW_SPACE: u64 = 0xaf80e2;
const THIN_SPACE: u64 = 0x8980e2;
const CURLY_APOSTROPHE: u64 = 0x9980e2;
const POUND: u32 = 0xa3c2;
const YEN: u32 = 0xa5c2;
const WIDE_YEN: u64 = 0xa5bfef;
const NAN: u64 = 0x6e616e;
const USUAL_NAN: u64 = 0x4e614e;
const INF: u64 = 0x666e69;
const INFINITY: u64 = 0x7974696e69666e69;

/** With this many digits, a plus sign starts a phone number. */
const PHONE_DIGITS: u32 = 8;

/** The length of the currency sign at `position`: $, R$, ¢ to ¥, or one of Unicode's block from ₠ on. Otherwise 0. */
function measureCurrency(position: usize, end: usize): u32 {
  if (position >= end) return 0;
  const first = <u32>load<u8>(position);
  const second = <u32>load<u8>(position, 1);
  if (first === DOLLAR) return 1;
  if (first === 0xc2) return second - 0xa2 < 4 ? 2 : 0;
  if (first === 0xe2) return second === 0x82 && <u32>load<u8>(position, 2) >= 0xa0 ? 3 : 0;
  if (first === 82 && second === DOLLAR && position + 1 < end) return 2;
  return wordAt(position, 3) === WIDE_YEN ? 3 : 0;
}

function measureGroupMark(position: usize, decimalMark: u32): u32 {
  const byte = <u32>load<u8>(position);
  if (byte === COMMA + POINT - decimalMark || byte === SPACE || byte === APOSTROPHE) return 1;
  if (wordAt(position, 2) === NO_BREAK_SPACE) return 2;
  const word = wordAt(position, 3);
  return word === NARROW_SPACE || word === THIN_SPACE || word === CURLY_APOSTROPHE ? 3 : 0;
}

function parseNonFinite(parser: ColumnParser, start: usize, end: usize, row: u32, isNegative: bool): bool {
  const word = lowerWordAt(start, <u32>(end - start));
  if (word !== NAN && word !== INF && word !== INFINITY) return false;
  store<f64>(parser.values + row * 8, word === NAN ? NaN : isNegative ? -Infinity : Infinity);
  // Nan and INF could be names.
  const written = wordAt(start, <u32>(end - start));
  parser.codeCount += <u32>(written !== word && word !== INFINITY && written !== USUAL_NAN);
  return true;
}

function storeDouble(parser: ColumnParser, row: u32, digits: u64, exponent: i32, sign: f64, isCut: bool): void {
  let value = isCut ? NaN : digits === 0 ? 0 : scaleDigits(digits, exponent);
  if (isNaN(value)) {
    store<u32>(parser.hardRows + parser.hardRowCount++ * 4, row);
    value = 1;
  }
  store<f64>(parser.values + row * 8, value * sign);
}

export function storeInteger<T>(values: usize, row: u32, digits: u64, isNegative: bool): bool {
  if (digits > ((<u64>1) << (sizeof<T>() * 8 - 1)) - <u64>!isNegative) return false;
  store<T>(values + row * sizeof<T>(), <T>(isNegative ? -digits : digits));
  return true;
}

/** Reads text without outer spaces as an i32, i64 or f64. */
export function parseStyledNumber<T>(parser: ColumnParser, position: usize, end: usize, row: u32): bool {
  const decimalMark = parser.style;
  let flags: u32 = 0;
  let sign: u32 = 0;
  let currency: u32 = 0;

  // Before the digits: a sign or bracket and a currency, in either order.
  while (position < end && !isDigit(position)) {
    const byte = <u32>load<u8>(position);
    let size = currency ? 0 : measureCurrency(position, end);
    if (size) currency = <u32>wordAt(position, size);
    else if (sign) break;
    else if (byte === MINUS || byte === PLUS || byte === OPEN) sign = byte;
    else if (wordAt(position, 3) === MINUS_SIGN) {
      sign = MINUS;
      size = 3;
      flags |= WITH_MINUS_SIGN;
    } else break;
    position += max<u32>(size, 1);
    if (currency || sign === OPEN) position = skipSpaces(position, end);
  }
  if (sign === OPEN) {
    if (end <= position || <u32>load<u8>(end - 1) !== CLOSE) return false;
    end = dropSpaces(position, end - 1);
    flags |= ACCOUNTING;
  } else if (!sign && end > position && <u32>load<u8>(end - 1) === MINUS) {
    sign = MINUS;
    end--;
    flags |= ACCOUNTING;
  }
  // Excel's accounting format writes zero as a currency sign and a dash.
  const isDash = currency !== 0 && sign === MINUS && position >= end;
  const isNegative = !isDash && (sign === MINUS || sign === OPEN);
  if (isDash) flags |= WITH_DASH_FOR_ZERO;
  if (isFloat<T>() && !currency && parseNonFinite(parser, position, end, row, isNegative)) {
    parser.flags |= flags | WITH_NON_FINITE;
    return true;
  }

  // The whole part, in groups of three, or of two before the last as in India.
  const startsWithZero = position < end && digitAt(position) === 0;
  let digits: u64 = 0;
  let significant: u32 = 0;
  let exponent = 0;
  let isCut = false;
  let groupMark: u64 = 0;
  let groupCount: u32 = 1;
  let groupSize: u32 = 0;
  let firstGroupSize: u32 = 0;
  for (; position < end; position++) {
    if (isDigit(position)) {
      if (digits || digitAt(position)) significant++;
      if (significant <= MAX_DIGITS) digits = digits * 10 + digitAt(position);
      else exponent++;
      groupSize++;
      continue;
    }
    const size = measureGroupMark(position, decimalMark);
    if (!size || position + size >= end || !isDigit(position + size)) break;
    const mark = wordAt(position, size);
    if (groupCount === 1) firstGroupSize = groupSize;
    else if (mark !== groupMark || (groupSize !== 3 && (groupSize !== 2 || mark !== COMMA))) return false;
    groupMark = mark;
    groupCount++;
    groupSize = 0;
    position += size - 1;
  }
  const isGrouped = groupCount > 1;
  if (isGrouped && (groupSize !== 3 || firstGroupSize - 1 >= 3 || startsWithZero)) return false;
  if (startsWithZero && groupSize > 1 && !parser.isLenient) return false;
  const wholeDigits = significant;

  let fractionSize: u32 = 0;
  const hasFraction = position < end && <u32>load<u8>(position) === decimalMark;
  if (hasFraction) {
    for (position++; position < end && isDigit(position); position++, fractionSize++) {
      if (digits || digitAt(position)) significant++;
      if (significant > MAX_DIGITS) isCut = isCut || digitAt(position) !== 0;
      else {
        digits = digits * 10 + digitAt(position);
        exponent--;
      }
    }
  }
  if (groupSize + fractionSize === 0 && !isDash) return false;

  let isCode = false;
  const hasExponent = position + 1 < end && (<u32>load<u8>(position) | 32) === LETTER_E;
  if (hasExponent) {
    const exponentSign = <u32>load<u8>(++position);
    if (exponentSign === MINUS || exponentSign === PLUS) position++;
    else isCode = !hasFraction && <u32>load<u8>(position - 1) !== LETTER_E;
    if (position === end || !isDigit(position)) return false;
    let written = 0;
    for (; position < end && isDigit(position); position++) written = min(written * 10 + <i32>digitAt(position), 9999);
    exponent += exponentSign === MINUS ? -written : written;
  }

  if (position < end) {
    position = skipSpaces(position, end);
    const size = currency ? 0 : measureCurrency(position, end);
    if (!size || position + size !== end) return false;
    currency = <u32>wordAt(position, size);
  }
  if (currency && parser.currency && currency !== parser.currency && !parser.isLenient) return false;

  const isWhole = !hasFraction && !hasExponent;
  if (isWhole && !currency) {
    if (sign === PLUS && wholeDigits >= PHONE_DIGITS && groupMark !== COMMA && !parser.isLenient) return false;
    const isPhoneOrAddress = groupMark !== COMMA && ((groupCount > 2 && firstGroupSize === 3) || groupCount === 4);
    isCode = sign === PLUS || (flags & ACCOUNTING && !isGrouped) || (!sign && isPhoneOrAddress);
  }

  if (isFloat<T>()) {
    // An id too long for a double must keep every digit, and so must a code such as 12E4567.
    if (isWhole && (exponent > 0 || digits > MAX_EXACT_INTEGER) && !parser.isLenient) return false;
    const magnitude = exponent + <i32>min(significant, MAX_DIGITS);
    if (digits && (magnitude > 309 || magnitude < -323)) return false;
    if (isCut || (wholeDigits > 15 && !isWhole) || wholeDigits > 16 || (!hasExponent && hasTooManyDigits(digits)))
      flags |= ROUNDED;
    storeDouble(parser, row, digits, exponent, isNegative ? -1 : 1, isCut || wholeDigits > MAX_DIGITS);
  } else {
    const isExact = isWhole || (parser.isLenient && !hasExponent && !isCut);
    for (; isExact && exponent < 0 && digits % 10 === 0; exponent++) digits /= 10;
    if (!isExact || exponent !== 0 || !storeInteger<T>(parser.values, row, digits, isNegative)) return false;
  }

  // One point or comma before exactly three digits could be either mark. Prices in $, £ and ¥ have no decimal comma.
  const hasRivalMark = groupMark === COMMA || groupMark === POINT;
  const couldBeGrouped = !isGrouped && fractionSize === 3 && groupSize - 1 < 3 && !startsWithZero && !hasExponent;
  const isPrice = groupMark === COMMA && (currency === DOLLAR || currency === POUND || currency === YEN);
  if (couldBeGrouped || (hasRivalMark && groupCount === 2 && isWhole && !isPrice)) flags |= AMBIGUOUS;
  else if (hasRivalMark || hasFraction) flags |= SETTLED;
  parser.flags |= flags | (isGrouped ? GROUPED : 0);
  parser.codeCount += <u32>isCode;
  if (currency) parser.currency = currency;
  return true;
}
