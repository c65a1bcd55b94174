// format_number and format_string, which follow Java's DecimalFormat and Formatter.
import {
  type Decimal,
  formatDecimal,
  magnitude,
  parseDecimal,
  type Rounding,
  rescale,
  scaleOf,
} from "../../../columns/text/decimal";
import { formatValue } from "../../../columns/text/format-value";
import { type DataType, isInteger, isNested, typeName, type Value } from "../../../columns/types";
import { MortiseError } from "../../../errors";
import { byRowWithNulls, preparedByRow } from "../row-function";
import type { Implementations } from "../step";
import { badArgument } from "./describe-value";

type Numeric = number | bigint;

const MAX_FRACTION_DIGITS = 340;

function asDecimal(value: Numeric, type: DataType): Decimal {
  return type.kind === "double"
    ? (parseDecimal(String(value)) as Decimal)
    : { unscaled: BigInt(value), scale: scaleOf(type) };
}

function unsignedDigits({ unscaled, scale }: Decimal, digits: number, rounding: Rounding, grouped: boolean): string {
  const text = formatDecimal(rescale(magnitude(unscaled), scale, digits, rounding), digits);
  return grouped ? text.replace(/^\d+/, (whole) => BigInt(whole).toLocaleString("en-US")) : text;
}

function isNegative(value: Numeric): boolean {
  return value < 0 || Object.is(value, -0);
}

function formatNumber(value: Numeric, wanted: number, type: DataType): string | null {
  if (wanted < 0) return null;
  if (Number.isNaN(value)) return "NaN";
  const sign = isNegative(value) ? "-" : "";
  if (value === Infinity || value === -Infinity) return `${sign}∞`;
  const digits = Math.min(wanted, MAX_FRACTION_DIGITS);
  let decimal = asDecimal(value, type);
  // Where a double prints as a tie, its binary value decides.
  if (type.kind === "double" && decimal.scale > digits)
    decimal = parseDecimal(Number(value).toPrecision(60)) as Decimal;
  return sign + unsignedDigits(decimal, digits, "half-even", true);
}

interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  readonly letter: string;
}

function convertNumber({ flags, width, precision = 6, letter }: Conversion, value: Numeric, type: DataType): string {
  if (letter === "f" ? type.kind !== "double" : !isInteger(type)) {
    throw badArgument(
      `%${letter} cannot write ${typeName(type)}. Cast the value to ${letter === "f" ? "DOUBLE" : "BIGINT"}.`,
    );
  }
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  const padded = flags.includes("0") ? width : 0;
  if (letter === "x") {
    const bits = BigInt.asUintN(type.kind === "int" ? 32 : 64, BigInt(value));
    return bits.toString(16).padStart(padded, "0");
  }
  const sign = isNegative(value) ? "-" : (/[+ ]/.exec(flags)?.[0] ?? "");
  const digits = unsignedDigits(asDecimal(value, type), letter === "f" ? precision : 0, "half-up", flags.includes(","));
  return sign + digits.padStart(padded - sign.length, "0");
}

function convert(conversion: Conversion, value: Value, type: DataType): string {
  const { letter, precision } = conversion;
  if (letter === "b") return String(value !== null && value !== false);
  if (value !== null && letter !== "s") return convertNumber(conversion, value as Numeric, type);
  if (isNested(type)) throw new MortiseError("UNSUPPORTED", `format_string of ${typeName(type)} is not supported.`);
  // Spark hands Java a date or a timestamp as its count of days or microseconds.
  const text = type.kind === "date" || type.kind === "timestamp" ? String(value) : formatValue(value, type);
  return text.slice(0, precision);
}

function formatString(format: string, values: readonly Value[], types: readonly DataType[]): string {
  let next = 0;
  return format.replace(
    /%(?:(\d+)\$)?([-+ 0,]*)(\d*)(?:\.(\d+))?(.?)/gs,
    (token, position: string | undefined, flags: string, width: string, digits: string | undefined, letter: string) => {
      if (token === "%%" || token === "%n") return token === "%n" ? "\n" : "%";
      if (!/^[sSdfxXbB]$/.test(letter)) throw new MortiseError("UNSUPPORTED", `${token} is not supported in a format.`);
      const index = position ? Number(position) - 1 : next++;
      if (!(index in values)) throw badArgument(`The format has no argument for ${token}.`);
      const precision = digits === undefined ? undefined : Number(digits);
      const conversion = { flags, width: Number(width), precision, letter: letter.toLowerCase() };
      const text = convert(conversion, values[index], types[index]);
      const cased = letter === conversion.letter ? text : text.toUpperCase();
      return flags.includes("-") ? cased.padEnd(conversion.width) : cased.padStart(conversion.width);
    },
  );
}

export const FORMAT_FUNCTIONS: Implementations = {
  format_number: preparedByRow(
    ({ args }) =>
      (value: Numeric, digits: number) =>
        formatNumber(value, digits, args[0].type),
  ),
  format_string: byRowWithNulls(({ args }) => {
    const types = args.slice(1).map(({ type }) => type);
    return (format: string | null, ...values: Value[]) =>
      format === null ? null : formatString(format, values, types);
  }),
};
