// Text to values, as CAST reads them. Each function gives undefined for text that CAST refuses.
import { type DataType, type DecimalType, MAX_DECIMAL_PRECISION, type Value } from "../types";
import { currentTimestamp, dateOf, timestampOf, validDate } from "./calendar";
import { digitCount, fitsPrecision, parseDecimal, rescale } from "./decimal";
import { findTimeZone, instantOf } from "./time-zone";

export function parseValue(text: string, type: DataType): Value | undefined {
  switch (type.kind) {
    case "string":
      return text;
    case "boolean":
      return BOOLEANS.get(trimControls(text).toLowerCase());
    case "int": {
      const integer = parseInteger(trimControls(text), 32);
      return integer === undefined ? undefined : Number(integer);
    }
    case "bigint":
      return parseInteger(trimControls(text), 64);
    case "double":
      return parseDouble(trimControls(text));
    case "decimal":
      return parseDecimalAs(trimControls(text), type);
    case "date":
      return parseDate(trimControls(text));
    case "timestamp":
      return parseTimestamp(trimControls(text));
    default:
      return undefined;
  }
}

const BOOLEANS = new Map<string, boolean>([
  ...["t", "true", "y", "yes", "1"].map((word) => [word, true] as const),
  ...["f", "false", "n", "no", "0"].map((word) => [word, false] as const),
]);

/** Drops spaces and ASCII control characters, but not a no-break space. */
function trimControls(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && (text[start] <= " " || text[start] === "\x7f")) start++;
  while (start < end && (text[end - 1] <= " " || text[end - 1] === "\x7f")) end--;
  return text.slice(start, end);
}

function parseInteger(text: string, bits: number): bigint | undefined {
  if (!/^[+-]?\d+$/.test(text)) return undefined;
  const value = BigInt(text);
  return BigInt.asIntN(bits, value) === value ? value : undefined;
}

function parseDouble(text: string): number | undefined {
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?[df]?$/i.test(text)) return Number.parseFloat(text);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  return /^nan$/i.test(text) || /^[+-]NaN$/.test(text) ? Number.NaN : undefined;
}

function parseDecimalAs(text: string, type: DecimalType): bigint | undefined {
  const decimal = parseDecimal(text);
  if (!decimal) return undefined;
  // Judged by the exponent first, so that 1e999999999 is never multiplied out.
  const wholeDigits = digitCount(decimal.unscaled) - decimal.scale;
  if (wholeDigits > MAX_DECIMAL_PRECISION) return undefined;
  if (wholeDigits < -MAX_DECIMAL_PRECISION) return 0n;
  const unscaled = rescale(decimal.unscaled, decimal.scale, type.scale);
  return fitsPrecision(unscaled, type.precision) ? unscaled : undefined;
}

const DATE_TEXT = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;

function parseDate(text: string): number | undefined {
  const match = DATE_TEXT.exec(text);
  return match ? validDate(Number(match[1]), Number(match[2] ?? 1), Number(match[3] ?? 1)) : undefined;
}

const TIMESTAMP_TEXT = /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.+))?)?)?$/s;
const TIME_TEXT = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?$/s;

function parseTimestamp(text: string): bigint | undefined {
  if (/^(T|\d\d?:)/.test(text)) return parseTime(dateOf(currentTimestamp()), text.replace(/^T/, ""));
  const match = TIMESTAMP_TEXT.exec(text);
  if (!match) return undefined;
  const days = validDate(Number(match[1]), Number(match[2] ?? 1), Number(match[3] ?? 1));
  return days === undefined ? undefined : parseTime(days, match[4] ?? "0");
}

function parseTime(days: number, text: string): bigint | undefined {
  const match = TIME_TEXT.exec(text);
  if (!match) return undefined;
  const [hour, minute, second] = [1, 2, 3].map((group) => Number(match[group] ?? 0));
  const micro = Number((match[4] ?? "").padEnd(6, "0").slice(0, 6));
  const zone = findTimeZone(match[5]?.trim() ?? "Z");
  if (hour > 23 || minute > 59 || second > 59 || !zone) return undefined;
  const instant = instantOf(timestampOf(days, { hour, minute, second, micro }), zone);
  return BigInt.asIntN(64, instant) === instant ? instant : undefined;
}
