import { type DataType, isNumeric, MAX_DECIMAL_PRECISION } from "../../columns/types";
import type { Call, Cast, Expression } from "../expression";
import { operandsOf } from "../expression-tree";
import { type KnownBounds, provenBounds } from "./bounds";
import { NEVER_FAILING } from "./function-traits";

/**
 * False only if no row can make the expression raise an error. A rule may compute such an expression on rows that
 * the query as written would have dropped first. The columns' bounds prove most integer arithmetic harmless.
 */
export function canFail(expression: Expression, known: KnownBounds): boolean {
  if (expression.kind === "cast" && !isSafeCast(expression, known)) return true;
  if (expression.kind === "call" && !isSafeCall(expression, known)) return true;
  return operandsOf(expression).some((operand) => canFail(operand, known));
}

function isSafeCast(cast: Cast, known: KnownBounds): boolean {
  const [from, to] = [cast.operand.type, cast.type];
  if (cast.mode === "try" || from.kind === "void" || to.kind === "string") return true;
  if (to.kind === "double") return isNumeric(from);
  if (to.kind === "decimal")
    return wholeDigits(to) >= wholeDigits(from) + (from.kind === "decimal" && from.scale > to.scale ? 1 : 0);
  return provenBounds(cast, known) !== undefined;
}

/** The most digits that a value has before the point. */
function wholeDigits(type: DataType): number {
  if (type.kind === "decimal") return type.precision - type.scale;
  if (type.kind === "int") return 10;
  return type.kind === "bigint" ? 19 : Number.POSITIVE_INFINITY;
}

function isSafeCall(call: Call, known: KnownBounds): boolean {
  const { name, args, type } = call;
  if (NEVER_FAILING.has(name)) return true;
  // A decimal result has room for every value unless its precision was capped.
  const cannotOverflow = type.kind === "double" || (type.kind === "decimal" && type.precision < MAX_DECIMAL_PRECISION);
  if (cannotOverflow && ["+", "-", "*", "negative", "abs", "round", "bround"].includes(name)) return true;
  const second = args[1]?.kind === "literal" ? args[1].value : undefined;
  if (cannotOverflow && (name === "/" || name === "%")) return second !== undefined && Number(second) !== 0;
  if (name === "like")
    return typeof second === "string" && args[2]?.kind === "literal" && !second.includes(String(args[2].value));
  if (name === "lpad" || name === "rpad") return typeof second === "number" && second < 1000;
  return provenBounds(call, known) !== undefined;
}
