import { dateOf, floorDivide, MICROS_PER_DAY } from "../../columns/text/calendar";
import { type Decimal, decimalToDouble, fitsPrecision, parseDecimal, rescale } from "../../columns/text/decimal";
import { formatValue } from "../../columns/text/format-value";
import { parseValue } from "../../columns/text/parse-value";
import { type DataType, isNested, type Value } from "../../columns/types";

const MICRO_DIGITS = 6;
const INT64_LIMIT = 2 ** 63;

/**
 * What CAST means for one value: undefined where it fails. With `orNull` a failure is NULL instead, element by element.
 * Literals are folded through this, and the kernels hand it the rows that they cannot settle.
 */
export function castValue(value: Value, from: DataType, to: DataType, orNull: boolean = false): Value | undefined {
  if (value === null) return null;
  const result = isNested(to) ? castParts(value as Value[], from, to, orNull) : castScalar(value, from, to);
  return result === undefined && orNull ? null : result;
}

function castParts(parts: Value[], from: DataType, to: DataType, orNull: boolean): Value | undefined {
  const results = parts.map((part, i) => castValue(part, partType(from, i), partType(to, i), orNull));
  return results.includes(undefined) ? undefined : (results as Value[]);
}

/** The type of a struct's field or an array's element. */
export function partType(type: DataType, position: number): DataType {
  if (type.kind === "struct") return type.fields[position].type;
  return type.kind === "array" ? type.element : type;
}

function castScalar(value: Value, from: DataType, to: DataType): Value | undefined {
  if (to.kind === "string") return formatValue(value, from);
  if (from.kind === "string") return parseValue(value as string, to);
  if (from.kind === to.kind && to.kind !== "decimal") return value;
  if (from.kind === "date") return fitInteger(BigInt(value as number) * MICROS_PER_DAY, to);
  if (to.kind === "date") return dateOf(value as bigint);
  if (from.kind === "double") return castDouble(value as number, to);
  if (from.kind === "timestamp") return castTimestamp(value as bigint, to);
  const scale = from.kind === "decimal" ? from.scale : 0;
  return castExact({ unscaled: BigInt(value as boolean | number | bigint), scale }, to);
}

function castTimestamp(micros: bigint, to: DataType): Value | undefined {
  if (to.kind === "int" || to.kind === "bigint") return fitInteger(floorDivide(micros, 1_000_000n), to);
  return castDouble(Number(micros) / 1e6, to);
}

function castDouble(value: number, to: DataType): Value | undefined {
  if (to.kind === "double") return value;
  if (to.kind === "boolean") return value !== 0;
  if (!Number.isFinite(value)) return to.kind === "decimal" ? null : undefined;
  if (to.kind === "decimal") return castExact(parseDecimal(String(value)) as Decimal, to);
  const whole = Math.trunc(to.kind === "timestamp" ? value * 1e6 : value);
  if (Math.abs(whole) > INT64_LIMIT) return undefined;
  // The largest BIGINT has no double of its own, so Spark takes 2^63 for it.
  return fitInteger(BigInt(whole) - (whole === INT64_LIMIT ? 1n : 0n), to);
}

function castExact({ unscaled, scale }: Decimal, to: DataType): Value | undefined {
  switch (to.kind) {
    case "boolean":
      return unscaled !== 0n;
    case "double":
      return decimalToDouble(unscaled, scale);
    case "decimal": {
      const rescaled = rescale(unscaled, scale, to.scale);
      return fitsPrecision(rescaled, to.precision) ? rescaled : undefined;
    }
    default:
      return fitInteger(rescale(unscaled, scale, to.kind === "timestamp" ? MICRO_DIGITS : 0, "down"), to);
  }
}

/** An integer as a value of an INT, BIGINT, DATE or TIMESTAMP, or undefined where it does not fit. */
export function fitInteger(integer: bigint, type: DataType): number | bigint | undefined {
  const narrow = type.kind === "int" || type.kind === "date";
  if (BigInt.asIntN(narrow ? 32 : 64, integer) !== integer) return undefined;
  return narrow ? Number(integer) : integer;
}
