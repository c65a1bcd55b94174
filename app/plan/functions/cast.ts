import { currentTimestamp, dateOf, MICROS_PER_DAY } from "../../columns/text/calendar";
import { type DataType, isNested, isNumeric, sameType, TIMESTAMP, typeName } from "../../columns/types";
import { MortiseError, type Span } from "../../errors";
import type { Cast, Expression } from "../expression";
import { literal } from "../expression-tree";
import { castValue, partType } from "./cast-value";
import { commonType, isDatetime, type Widening } from "./common-type";
import { withFullPrecision } from "./decimal-types";
import { intervalAsNumber, intervalOf } from "./interval";

/** Casts an expression, at once where it is a literal. A literal that fails stays a cast: no row may ever reach it. */
export function castTo(expression: Expression, type: DataType, mode: Cast["mode"], span?: Span): Expression {
  const interval = intervalOf(expression);
  if (interval) return castTo(intervalAsNumber(interval, type, mode, span), type, mode, span);
  if (!canCast(expression.type, type)) throw impossibleCast(expression.type, type, span);
  const cast: Cast = { kind: "cast", type, operand: expression, mode, span };
  if (expression.kind !== "literal") return sameType(expression.type, type) ? expression : cast;
  const named = typeof expression.value === "string" && isDatetime(type) ? namedInstant(expression.value) : undefined;
  if (named !== undefined) return castTo(literal(named, TIMESTAMP), type, mode, span);
  const value = castValue(expression.value, expression.type, type, mode === "try");
  return value === undefined ? cast : withFullPrecision(literal(value, type));
}

/** Casts values that meet in one place to their common type. `subject` starts the message where they have none. */
export function unify(values: readonly Expression[], subject: string, span?: Span, widening?: Widening): Expression[] {
  const types = values.map((value) => value.type);
  const type = commonType(types, widening);
  if (type) return values.map((value) => castTo(value, type, "implicit", span));
  throw noCommonType(types, subject, span);
}

export function noCommonType(types: readonly DataType[], subject: string, span?: Span): MortiseError {
  const names = [...new Set(types.filter((type) => type.kind !== "void").map(typeName))];
  return new MortiseError("TYPE_MISMATCH", `${subject} cannot mix ${names.join(" and ")}. Add a CAST.`, { span });
}

/** Whether Spark converts an argument to its parameter's type unasked. */
export function castsImplicitly(from: DataType, to: DataType): boolean {
  if (from.kind === "void") return true;
  if (from.kind === "array" && to.kind === "array") return castsImplicitly(from.element, to.element);
  if (isNested(from) || isNested(to)) return sameType(from, to);
  if (from.kind === to.kind || from.kind === "string" || to.kind === "string") return true;
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}

function canCast(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || to.kind === "string") return true;
  if (from.kind === "array" && to.kind === "array") return canCast(from.element, to.element);
  if (from.kind === "struct" && to.kind === "struct") {
    return (
      from.fields.length === to.fields.length && from.fields.every(({ type }, i) => canCast(type, partType(to, i)))
    );
  }
  if (to.kind === "void" || isNested(from) || isNested(to)) return false;
  const other = isNumeric(from) ? to : isNumeric(to) ? from : undefined;
  return castsImplicitly(from, to) || other?.kind === "boolean" || other?.kind === "timestamp";
}

function impossibleCast(from: DataType, to: DataType, span?: Span): MortiseError {
  let advice = "";
  if (from.kind === "date" && isNumeric(to)) advice = " unix_date(d) counts the days since 1970.";
  if (to.kind === "date" && isNumeric(from)) advice = " Use date_from_unix_date(days), or to_date(text, format).";
  return new MortiseError("TYPE_MISMATCH", `Cannot cast ${typeName(from)} to ${typeName(to)}.${advice}`, { span });
}

/** Spark reads these words as dates in a literal, though not in a column. */
function namedInstant(text: string): bigint | undefined {
  const word = text.trim().toLowerCase();
  if (word === "epoch") return 0n;
  if (word === "now") return queryTimestamp();
  const day = ["yesterday", "today", "tomorrow"].indexOf(word);
  return day < 0 ? undefined : BigInt(dateOf(queryTimestamp()) + day - 1) * MICROS_PER_DAY;
}

let heldTimestamp: bigint | undefined;

/** The present, held still while one query is bound, which happens without a pause. */
export function queryTimestamp(): bigint {
  if (heldTimestamp === undefined) {
    heldTimestamp = currentTimestamp();
    queueMicrotask(() => {
      heldTimestamp = undefined;
    });
  }
  return heldTimestamp;
}
