// Functions that take the name of a unit of time, which is always known before the query runs.
import { BIGINT, DATE, decimalType, INT, TIMESTAMP, typeName } from "../../columns/types";
import type { Expression } from "../expression";
import { call, literal } from "../expression-tree";
import { castsImplicitly, castTo } from "./cast";
import { callAt, constantOf, invalidArgument, mismatch, type Site } from "./definition";
import { type Interval, intervalOf, makeInterval, strayInterval, UNIT_SIZES } from "./interval";

/** The function behind each field of EXTRACT, and the field's spellings. */
const FIELDS: Readonly<Record<string, string>> = {
  year: "year y years yr yrs",
  yearofweek: "yearofweek",
  quarter: "quarter qtr",
  month: "month mon mons months",
  weekofyear: "week w weeks",
  day: "day d days",
  dayofweek: "dayofweek dow",
  dayofweek_iso: "dayofweek_iso dow_iso",
  dayofyear: "doy",
  hour: "hour h hours hr hrs",
  minute: "minute m min mins minutes",
  second: "second s sec seconds secs",
};

export function extract([field, source]: readonly Expression[], site: Site): Expression {
  const spelling = String(constantOf(field, "field", site));
  const name = Object.keys(FIELDS).find((key) => FIELDS[key].split(" ").includes(spelling.toLowerCase()));
  if (!name) {
    const known = Object.values(FIELDS).map((spellings) => spellings.split(" ")[0].toUpperCase());
    throw invalidArgument(site, `${site.name} has no field ${spelling}. The fields are ${known.join(", ")}.`);
  }
  const interval = intervalOf(source);
  if (interval) return extractFromInterval(name, interval, site);
  const type = ["hour", "minute", "second"].includes(name) ? TIMESTAMP : DATE;
  if (!castsImplicitly(source.type, type)) {
    throw mismatch(site, `${site.name} takes a DATE or a TIMESTAMP, not ${typeName(source.type)}.`);
  }
  const args = [castTo(source, type, "strict", site.span)];
  return name === "second" ? call("second_with_fraction", args, decimalType(8, 6)) : call(name, args, INT);
}

/** Spark gives the other fields as TINYINT, which Mortise lacks. */
function extractFromInterval(name: string, { amount, unit }: Interval, site: Site): Expression {
  const largest = unit === "month" ? "year" : "day";
  if (name !== largest) throw strayInterval(site.span);
  return castTo(call("div", [amount, literal(UNIT_SIZES[largest], BIGINT)], BIGINT), INT, "strict", site.span);
}

function unitOf(unit: Expression, site: Site): { size: Expression; inMonths: boolean } {
  const spelling = String(constantOf(unit, "unit", site));
  const sizes = new Map(Object.entries({ ...UNIT_SIZES, quarter: 3n, dayofyear: UNIT_SIZES.day }));
  const name = spelling.toLowerCase();
  const size = sizes.get(name);
  if (size) return { size: literal(size, BIGINT), inMonths: ["year", "quarter", "month"].includes(name) };
  throw invalidArgument(site, `${site.name} has no unit ${spelling}. The units are ${[...sizes.keys()].join(", ")}.`);
}

export function timestampAdd([unit, count, time]: readonly Expression[], site: Site): Expression {
  const { size, inMonths } = unitOf(unit, site);
  const amount = callAt(site, "*", [count, size], BIGINT);
  if (inMonths) return callAt(site, "add_months", [time, castTo(amount, INT, "strict", site.span)], TIMESTAMP);
  return callAt(site, "add_microseconds", [time, amount], TIMESTAMP);
}

export function timestampDiff([unit, start, end]: readonly Expression[], site: Site): Expression {
  const { size, inMonths } = unitOf(unit, site);
  const micros = [end, start].map((time) => call("unix_micros", [time], BIGINT));
  const elapsed = inMonths ? call("whole_months", [start, end], BIGINT) : callAt(site, "-", micros, BIGINT);
  return call("div", [elapsed, size], BIGINT);
}

/** The sum of the counts, each times its unit's size. */
function total(counts: readonly Expression[], sizes: readonly bigint[], site: Site): Expression {
  const terms = sizes.map((size, i): Expression => {
    return callAt(site, "*", [castTo(counts[i], BIGINT, "implicit"), literal(size, BIGINT)], BIGINT);
  });
  return terms.reduce((sum, term) => callAt(site, "+", [sum, term], BIGINT));
}

export function yearMonthInterval(counts: readonly Expression[], site: Site): Expression {
  return makeInterval(total(counts, [UNIT_SIZES.year, UNIT_SIZES.month], site), "month", site.span);
}

export function dayTimeInterval(counts: readonly Expression[], site: Site): Expression {
  const micros = callAt(site, "multiply_interval", [literal(UNIT_SIZES.second, BIGINT), counts[3]], BIGINT);
  const { day, hour, minute, microsecond } = UNIT_SIZES;
  return makeInterval(total(counts.with(3, micros), [day, hour, minute, microsecond], site), "second", site.span);
}
