// Spark's rules for the precision and scale of a decimal result.
import { digitCount } from "../../columns/text/decimal";
import { type DataType, type DecimalType, decimalType, isInteger, MAX_DECIMAL_PRECISION } from "../../columns/types";
import type { Expression } from "../expression";

/** Where a result needs more than 38 digits, its fraction is cut, but not below this many. */
const MIN_ADJUSTED_SCALE = 6;

export function boundedDecimal(precision: number, scale: number): DecimalType {
  return decimalType(Math.min(precision, MAX_DECIMAL_PRECISION), Math.min(scale, MAX_DECIMAL_PRECISION));
}

/** The decimal type that stands in for a numeric type. */
export function decimalFor(type: DataType): DecimalType {
  if (type.kind === "decimal") return type;
  return type.kind === "double" ? decimalType(30, 15) : decimalType(type.kind === "int" ? 10 : 20, 0);
}

const castLiterals = new WeakSet<Expression>();

/** Marks the literal that a cast was folded into: 5 has one digit, but CAST(5 AS INT) has all ten of an INT. */
export function withFullPrecision(folded: Expression): Expression {
  castLiterals.add(folded);
  return folded;
}

/** Beside a decimal, an integer literal counts only the digits it has. */
export function decimalForOperand(operand: Expression): DecimalType {
  const written = operand.kind === "literal" && !castLiterals.has(operand);
  if (!written || operand.value === null || !isInteger(operand.type)) return decimalFor(operand.type);
  return decimalType(digitCount(BigInt(operand.value as number | bigint)), 0);
}

/** Holds both types' values. Past 38 digits, the fraction gives way to the whole part. */
export function widerDecimal(a: DecimalType, b: DecimalType): DecimalType {
  const whole = Math.max(a.precision - a.scale, b.precision - b.scale);
  const scale = Math.min(Math.max(a.scale, b.scale), MAX_DECIMAL_PRECISION - whole);
  return decimalType(whole + scale, scale);
}

export function decimalResult(operator: string, a: DecimalType, b: DecimalType): DecimalType {
  const [wholeA, wholeB] = [a.precision - a.scale, b.precision - b.scale];
  const scale = Math.max(a.scale, b.scale);
  switch (operator) {
    case "+":
    case "-":
      return adjusted(Math.max(wholeA, wholeB) + 1, scale);
    case "*":
      return adjusted(wholeA + wholeB + 1, a.scale + b.scale);
    case "/":
      return adjusted(wholeA + b.scale, Math.max(MIN_ADJUSTED_SCALE, a.scale + b.precision + 1));
    default:
      return adjusted(Math.min(wholeA, wholeB), scale);
  }
}

function adjusted(whole: number, scale: number): DecimalType {
  if (whole + scale <= MAX_DECIMAL_PRECISION) return decimalType(whole + scale, scale);
  const kept = Math.max(MAX_DECIMAL_PRECISION - whole, Math.min(scale, MIN_ADJUSTED_SCALE));
  return decimalType(MAX_DECIMAL_PRECISION, kept);
}

/** Rounding may carry into one more whole digit: 9.9 becomes 10. */
export function roundedDecimal(type: DecimalType, digits: number): DecimalType {
  const whole = type.precision - type.scale + 1;
  if (digits < 0) return boundedDecimal(Math.max(whole, 1 - digits), 0);
  const scale = Math.min(type.scale, digits);
  return boundedDecimal(whole + scale, scale);
}
