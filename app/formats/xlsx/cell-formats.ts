import { MICROS_PER_DAY } from "../../columns/text/calendar";
import { formatTimestamp, zeroPadded } from "../../columns/text/format-value";
import { timeOfDayText } from "../foreign-values";
import { findElements } from "./xml";

/** Days from the start of Excel's calendar. */
export const SERIAL_OF_1970 = 25_569;
/** Excel's days run true from March 1900, after a 29 February that never was, to the end of 9999. */
export const [FIRST_SERIAL, END_SERIAL] = [61, 2_958_466];
const SERIAL_OF_1904 = 1462;
const MILLISECONDS_PER_DAY = 86_400_000;

/** Spells a cell's number so that the CSV reader gives it the type that the sheet shows. */
export type NumberSpeller = (digits: string) => string;

/** A date is a number like any other, and only its style tells. There is a speller for each style. */
export function numberSpellers(stylesXml: string, counts1904: boolean): NumberSpeller[] {
  const [custom] = findElements(stylesXml, "numFmts");
  const codes = new Map(
    findElements(custom?.content ?? "", "numFmt").map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  const [styles] = findElements(stylesXml, "cellXfs");
  return findElements(styles?.content ?? "", "xf").map(({ attributes: { numFmtId } }) => {
    const code = (codes.get(numFmtId) ?? builtInCode(Number(numFmtId))).replace(
      /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi,
      "",
    );
    return spellerFor(code, counts1904);
  });
}

/** `code` is a number format without its literal text, colours and conditions. */
function spellerFor(code: string, counts1904: boolean): NumberSpeller {
  // Postal codes are often numbers that are shown with leading zeros.
  if (/^00[0-]*$/.test(code)) {
    const width = code.replaceAll("-", "").length;
    return (digits) => (/^\d+$/.test(digits) ? digits.padStart(width, "0") : spellNumber(digits));
  }
  // Libraries leave units unquoted, as in 0.00 USD, whose letters are no day and second.
  if (/[0#?]/.test(code.split(";")[0].replace(/s\]?[.,]0+/i, "s"))) return spellNumber;
  if (/[yd]/i.test(code) || /^[^hs]*mmm[^hs]*$/i.test(code)) return (digits) => spellDate(digits, counts1904);
  if (!/[hs]/i.test(code)) return spellNumber;
  return (digits) => (Number(digits) < 1 || code.includes("[") ? spellDuration(digits) : spellDate(digits, counts1904));
}

/** Enough of each to tell its kind. */
function builtInCode(id: number): string {
  if (id === 46) return "[h]";
  if ((id >= 18 && id <= 21) || id === 32 || id === 33 || id === 45 || id === 47) return "h";
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "d" : "";
}

/** Excel writes 0.1 with seventeen digits. */
export function spellNumber(digits: string): string {
  const number = Number(digits);
  if (/^-?\d+$/.test(digits)) return digits;
  return Math.abs(number) > Number.MAX_SAFE_INTEGER ? number.toExponential() : String(number);
}

function microsecondsOf(days: number): bigint {
  return BigInt(Math.round(days * MILLISECONDS_PER_DAY)) * 1000n;
}

function spellDate(digits: string, counts1904: boolean): string {
  const serial = Number(digits) + (counts1904 ? SERIAL_OF_1904 : 0);
  if (!(serial >= 1 && serial < END_SERIAL)) return spellNumber(digits);
  const days = serial - SERIAL_OF_1970 + (serial < FIRST_SERIAL ? 1 : 0);
  return formatTimestamp(microsecondsOf(days)).replace(/ 00:00:00$/, "");
}

function spellDuration(digits: string): string {
  const days = Number(digits);
  if (!(days >= 0 && days < END_SERIAL)) return spellNumber(digits);
  const time = microsecondsOf(days);
  const hours = Number(time / (MICROS_PER_DAY / 24n));
  return zeroPadded(hours, 2) + timeOfDayText(time % MICROS_PER_DAY).slice(2);
}
