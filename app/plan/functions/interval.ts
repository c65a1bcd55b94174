// No column can hold an interval. While an expression is typed, one is a call named `interval` around its amount;
// the operators unwrap it, and any that is left over is refused when the expression is compiled.
import { type Decimal, parseDecimal, rescale } from "../../columns/text/decimal";
import { BIGINT, type DataType, isInteger, STRING } from "../../columns/types";
import { MortiseError, type Span } from "../../errors";
import type { IntervalPart, IntervalUnit } from "../../sql/ast";
import type { Cast, Expression, Literal } from "../expression";
import { call, literal } from "../expression-tree";
import { fitInteger } from "./cast-value";

/** The finest field of the interval's type: a DATE plus an interval stays a DATE unless this is less than a day. */
export type IntervalField = "year" | "month" | "day" | "hour" | "minute" | "second";

export interface Interval {
  /** A BIGINT count of `unit`. */
  readonly amount: Expression;
  readonly unit: "month" | "microsecond";
  readonly field: IntervalField;
}

/** In months for the first two, in microseconds for the rest. */
export const UNIT_SIZES: Readonly<Record<IntervalUnit, bigint>> = {
  year: 12n,
  month: 1n,
  week: 604_800_000_000n,
  day: 86_400_000_000n,
  hour: 3_600_000_000n,
  minute: 60_000_000n,
  second: 1_000_000n,
  millisecond: 1000n,
  microsecond: 1n,
};

export function makeInterval(amount: Expression, field: IntervalField, span?: Span): Expression {
  return { ...call("interval", [amount, literal(field, STRING)], BIGINT), span };
}

export function intervalOf(expression: Expression): Interval | undefined {
  if (expression.kind !== "call" || expression.name !== "interval") return undefined;
  const field = (expression.args[1] as Literal).value as IntervalField;
  return { amount: expression.args[0], unit: field === "year" || field === "month" ? "month" : "microsecond", field };
}

export function finerField(a: IntervalField, b: IntervalField): IntervalField {
  return UNIT_SIZES[a] < UNIT_SIZES[b] ? a : b;
}

export function intervalLiteral(parts: readonly IntervalPart[], span?: Span): Expression {
  let total = 0n;
  for (const { amount, unit } of parts) {
    const { unscaled, scale } = parseDecimal(amount) as Decimal;
    total += rescale(unscaled * UNIT_SIZES[unit], scale, 0, "down");
  }
  if (fitInteger(total, BIGINT) === undefined)
    throw new MortiseError("OVERFLOW", "This interval is too long.", { span });
  return makeInterval(literal(total, BIGINT), parts.map(({ unit }) => fieldOf(unit)).reduce(finerField), span);
}

function fieldOf(unit: IntervalUnit): IntervalField {
  if (unit === "week") return "day";
  return unit === "millisecond" || unit === "microsecond" ? "second" : unit;
}

/** A cast to an integer counts the interval's finest field: days between dates, seconds between timestamps. */
export function intervalAsNumber(interval: Interval, type: DataType, mode: Cast["mode"], span?: Span): Expression {
  if (mode === "implicit" || !isInteger(type)) throw strayInterval(span);
  return call("div", [interval.amount, literal(UNIT_SIZES[interval.field], BIGINT)], BIGINT);
}

export function strayInterval(span?: Span): MortiseError {
  const message =
    "An INTERVAL is not supported here. It can be added to a date or a timestamp, compared, or cast to an integer. " +
    "For the time between two dates, use datediff(end, start) or timestampdiff(unit, start, end).";
  return new MortiseError("UNSUPPORTED", message, { span });
}
