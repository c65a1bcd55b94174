// Arithmetic on one row with unbounded integers: what the kernels decline, and the errors that explain why.
import { divideRounded, fitsPrecision, powerOfTen, rescale, scaleOf } from "../../../columns/text/decimal";
import { formatValue } from "../../../columns/text/format-value";
import { type DataType, typeName, type Value } from "../../../columns/types";
import { MortiseError } from "../../../errors";
import type { Call } from "../../../plan/expression";
import { fitInteger } from "../../../plan/functions/cast-value";
import type { RowFunction } from "../row-function";

export type Operator = "+" | "-" | "*" | "/" | "div" | "%" | "pmod";

/** Digits at the type's scale as a value of that type, or undefined where they do not fit. */
export function fitExact(unscaled: bigint, type: DataType): Value | undefined {
  if (type.kind !== "decimal") return fitInteger(unscaled, type);
  return fitsPrecision(unscaled, type.precision) ? unscaled : undefined;
}

export function overflow(what: string, type: DataType): MortiseError {
  const wider = { int: "BIGINT", bigint: "DECIMAL(38,0) or DOUBLE", decimal: "DOUBLE" }[type.kind as string];
  const advice = wider ? ` A ${wider} has more room.` : "";
  return new MortiseError("OVERFLOW", `Overflow: ${what} does not fit in ${typeName(type)}.${advice}`);
}

export function exactArithmetic(operator: Operator, { args, type }: Call, orNull: boolean): RowFunction {
  const [scaleA, scaleB] = args.map((argument) => scaleOf(argument.type));
  const divides = !["+", "-", "*"].includes(operator);
  return (a: number | bigint, b: number | bigint): Value => {
    const byZero = divides && Number(b) === 0;
    const result = byZero ? undefined : fitExact(apply(operator, BigInt(a), scaleA, BigInt(b), scaleB, type), type);
    if (result !== undefined || orNull) return result ?? null;
    const what = `${formatValue(a, args[0].type)} ${operator} ${formatValue(b, args[1].type)}`;
    if (!byZero) throw overflow(what, type);
    const advice = operator === "/" ? "try_divide(a, b)" : "nullif(b, 0) as the divisor";
    throw new MortiseError("DIVIDE_BY_ZERO", `Division by zero: ${what}. Use ${advice} to get NULL instead.`);
  };
}

function apply(operator: Operator, a: bigint, scaleA: number, b: bigint, scaleB: number, type: DataType): bigint {
  const target = scaleOf(type);
  if (operator === "*") return rescale(a * b, scaleA + scaleB, target);
  const scale = Math.max(scaleA, scaleB);
  const [x, y] = [rescale(a, scaleA, scale), rescale(b, scaleB, scale)];
  switch (operator) {
    case "+":
      return rescale(x + y, scale, target);
    case "-":
      return rescale(x - y, scale, target);
    case "/":
      return divideRounded(x * powerOfTen(target), y);
    case "div":
      return x / y;
    default:
      return rescale(operator === "pmod" && x % y < 0n ? ((x % y) + y) % y : x % y, scale, target);
  }
}
