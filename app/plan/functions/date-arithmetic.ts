import { BIGINT, DATE, INT, isInteger, isNumeric, STRING, TIMESTAMP, typeName } from "../../columns/types";
import type { Expression } from "../expression";
import { literal } from "../expression-tree";
import { castTo } from "./cast";
import { isDatetime } from "./common-type";
import { callAt, mismatch, type Site, unsupported } from "./definition";
import { finerField, type Interval, intervalOf, makeInterval, strayInterval, UNIT_SIZES } from "./interval";

/** Types an operator with a date, a timestamp or an interval on either side. Undefined where there is none. */
export function resolveDateArithmetic(
  operator: string,
  left: Expression,
  right: Expression,
  site: Site,
): Expression | undefined {
  const [a, b] = [intervalOf(left), intervalOf(right)];
  if (!a && !b && !isDatetime(left.type) && !isDatetime(right.type)) return undefined;
  if (site.name !== operator) throw unsupported(site, `${site.name} of a date, a timestamp or an interval`);
  if (a && b) return combineIntervals(operator, a, b, site);
  if (operator === "+" && a) return addInterval(right, a, site);
  if (operator === "+" && b) return addInterval(left, b, site);
  if (operator === "-" && b) return addInterval(left, { ...b, amount: negated(b.amount, site) }, site);
  if ((operator === "*" || operator === "/") && a) return scaleInterval(operator, a, right, site);
  if (operator === "*" && b) return scaleInterval(operator, b, left, site);
  if (a || b) throw strayInterval(site.span);
  // Spark takes a bare NULL here for an interval.
  if (operator === "+" && [left, right].some(({ type }) => type.kind === "void")) return literal(null, TIMESTAMP);
  if (operator === "+" && left.type.kind === "date") return addDays("date_add", left, right, site);
  if (operator === "+" && right.type.kind === "date") return addDays("date_add", right, left, site);
  if (operator === "-" && left.type.kind === "date" && isNumeric(right.type)) {
    return addDays("date_sub", left, right, site);
  }
  if (operator === "-" && isMoment(left) && isMoment(right)) return timeBetween(left, right, site);
  const operands = `${typeName(left.type)} and ${typeName(right.type)}`;
  throw mismatch(site, `${operator} does not take ${operands}. To move in time, add an interval: t + INTERVAL 1 DAY.`);
}

export function addDays(name: string, date: Expression, days: Expression, site: Site): Expression {
  if (!["int", "void", "string"].includes(days.type.kind)) {
    throw mismatch(site, `Days added to a date must be an INT, not ${typeName(days.type)}. Add a CAST.`);
  }
  return callAt(site, name, [date, castTo(days, INT, "strict", site.span)], DATE);
}

function negated(amount: Expression, site: Site): Expression {
  if (amount.kind === "literal" && typeof amount.value === "bigint") return literal(-amount.value, BIGINT);
  return callAt(site, "negative", [amount], BIGINT);
}

function isMoment({ type }: Expression): boolean {
  return isDatetime(type) || type.kind === "string" || type.kind === "void";
}

function timeBetween(end: Expression, start: Expression, site: Site): Expression {
  const dates = end.type.kind !== "timestamp" && start.type.kind !== "timestamp";
  const micros = [end, start].map((moment) => {
    const timestamp = castTo(
      dates ? castTo(moment, DATE, "strict", site.span) : moment,
      TIMESTAMP,
      "strict",
      site.span,
    );
    return callAt(site, "unix_micros", [timestamp], BIGINT);
  });
  return makeInterval(callAt(site, "-", micros, BIGINT), dates ? "day" : "second", site.span);
}

function addInterval(moment: Expression, { amount, unit, field }: Interval, site: Site): Expression {
  const { kind } = moment.type;
  if (!isDatetime(moment.type) && (kind !== "string" || unit === "month")) {
    throw mismatch(site, `An INTERVAL cannot be added to ${typeName(moment.type)}. Cast that to DATE or TIMESTAMP.`);
  }
  if (unit === "month") {
    return callAt(site, "add_months", [moment, castTo(amount, INT, "implicit", site.span)], moment.type);
  }
  if (kind === "date" && field === "day") {
    const days = callAt(site, "div", [amount, literal(UNIT_SIZES.day, BIGINT)], BIGINT);
    return callAt(site, "date_add", [moment, castTo(days, INT, "implicit", site.span)], DATE);
  }
  const sum = callAt(site, "add_microseconds", [castTo(moment, TIMESTAMP, "strict", site.span), amount], TIMESTAMP);
  return kind === "string" ? castTo(sum, STRING, "strict") : sum;
}

function combineIntervals(operator: string, a: Interval, b: Interval, site: Site): Expression {
  checkSameUnit([a, b], site);
  const result = callAt(site, operator, [a.amount, b.amount], BIGINT);
  if (operator === "div") return result;
  if (operator === "+" || operator === "-") return makeInterval(result, finerField(a.field, b.field), site.span);
  throw strayInterval(site.span);
}

export function checkSameUnit(intervals: readonly Interval[], site: Site): void {
  if (intervals.every(({ unit }) => unit === intervals[0].unit)) return;
  throw mismatch(site, "An interval of months or years cannot be mixed with one of days or less.");
}

function scaleInterval(operator: string, interval: Interval, factor: Expression, site: Site): Expression {
  if (!isNumeric(factor.type)) throw mismatch(site, `An INTERVAL cannot be scaled by ${typeName(factor.type)}.`);
  const amount =
    operator === "*" && isInteger(factor.type)
      ? callAt(site, "*", [interval.amount, castTo(factor, BIGINT, "implicit")], BIGINT)
      : callAt(site, operator === "*" ? "multiply_interval" : "divide_interval", [interval.amount, factor], BIGINT);
  return makeInterval(amount, interval.unit === "month" ? "month" : "second", site.span);
}
