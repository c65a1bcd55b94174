import { BIGINT, BOOLEAN, DOUBLE, INT, structType } from "../../../columns/types";
import type { Expression } from "../../expression";
import { call, conjunction, literal } from "../../expression-tree";
import { castsImplicitly, castTo } from "../cast";
import { resolveCase } from "../conditions";
import { boundedDecimal } from "../decimal-types";
import {
  callAt,
  constantOf,
  type Definition,
  define,
  invalidArgument,
  mismatch,
  type Resolver,
  type Site,
  unsupported,
} from "../definition";

/** Several values count as one, which is NULL where any of them is. */
function count(values: readonly Expression[], site: Site): Expression {
  if (values.length < 2) return callAt(site, "count", values, BIGINT);
  const when = conjunction(values.map((value) => call("isnotnull", [value]))) as Expression;
  const result = call("struct", values, structType(values.map(({ type }, i) => ({ name: `col${i + 1}`, type }))));
  return callAt(site, "count", [resolveCase([{ when, result }], undefined)], BIGINT);
}

function countIf([when]: readonly Expression[], site: Site): Expression {
  return count([resolveCase([{ when, result: literal(true, BOOLEAN) }], undefined)], site);
}

function sum([value]: readonly Expression[], site: Site): Expression {
  const { type } = value;
  if (type.kind === "decimal") return callAt(site, "sum", [value], boundedDecimal(type.precision + 10, type.scale));
  return callAt(site, "sum", [value], type.kind === "double" ? DOUBLE : BIGINT);
}

function average([value]: readonly Expression[], site: Site): Expression {
  const { type } = value;
  const result = type.kind === "decimal" ? boundedDecimal(type.precision + 4, type.scale + 4) : DOUBLE;
  return callAt(site, "avg", [value], result);
}

function percentile([value, share, frequency]: readonly Expression[], site: Site): Expression {
  if (frequency) throw unsupported(site, "percentile with a frequency");
  // The binder has already made one call for each fraction of a written array.
  if (share.type.kind === "array")
    throw unsupported(site, "percentile with an array that does not list its fractions, as array(0.25, 0.75) does,");
  const fraction = constantOf(castTo(share, DOUBLE, "strict", site.span), "fraction", site) as number | null;
  if (fraction !== null && fraction >= 0 && fraction <= 1) {
    return callAt(site, "percentile", [value, literal(fraction, DOUBLE)], DOUBLE);
  }
  throw invalidArgument(site, `The fraction of percentile must be from 0 to 1, not ${fraction ?? "NULL"}.`);
}

/** A call under another name, of the type of its first argument. */
function like(name: string): Resolver {
  return (args, site) => callAt(site, name, args, args[0].type);
}

function picking(name: string, aliases: readonly string[]): Definition {
  return define(`${name}(value T, ignore_nulls? BOOLEAN): T`, `The ${name} value in the order that the rows arrive.`, {
    aliases,
    title: ([value], called) => `${called}(${value})`,
  });
}

export const AGGREGATES: readonly Definition[] = [
  define("count(value?... ANY): BIGINT", "The number of rows where no value is NULL. `count(*)` counts all.", {
    resolve: count,
    title: (args) => `count(${args.join(", ") || "1"})`,
  }),
  define("count_if(condition BOOLEAN): BIGINT", "The number of rows where the condition is true.", {
    resolve: countIf,
  }),
  define("sum(x NUMBER): NUMBER", "The total: a BIGINT for integers, and ten digits wider for a DECIMAL.", {
    resolve: sum,
  }),
  define("avg(x NUMBER): DOUBLE", "The mean. For a DECIMAL, a DECIMAL with four more digits after the point.", {
    aliases: ["mean"],
    resolve: average,
  }),
  define("min(value T): T", "The smallest value."),
  define("max(value T): T", "The largest value."),
  define("min_by(value T, key ANY): T", "The value in the row with the smallest key."),
  define("max_by(value T, key ANY): T", "The value in the row with the largest key."),
  picking("first", ["first_value", "any_value"]),
  picking("last", ["last_value"]),
  define("bool_and(condition BOOLEAN): BOOLEAN", "Whether all are true.", { aliases: ["every"], resolve: like("min") }),
  define("bool_or(condition BOOLEAN): BOOLEAN", "Whether any is true.", {
    aliases: ["any", "some"],
    resolve: like("max"),
  }),
  define("median(x DOUBLE): DOUBLE", "The middle value, or the mean of the middle two.", {
    resolve: ([x], site) => percentile([x, literal(0.5, DOUBLE)], site),
  }),
  define(
    "percentile(x DOUBLE, fraction ANY, frequency? ANY): DOUBLE",
    "The exact percentile, interpolated. With `array(0.25, 0.75)` for the fraction, an array of them.",
    {
      resolve: percentile,
      title: ([x, fraction]) => `percentile(${x}, ${fraction}, 1)`,
    },
  ),
  define("stddev_samp(x DOUBLE): DOUBLE", "The sample standard deviation.", { aliases: ["stddev", "std"] }),
  define("stddev_pop(x DOUBLE): DOUBLE", "The population standard deviation."),
  define("var_samp(x DOUBLE): DOUBLE", "The sample variance.", { aliases: ["variance"] }),
  define("var_pop(x DOUBLE): DOUBLE", "The population variance."),
  define("covar_samp(x DOUBLE, y DOUBLE): DOUBLE", "The sample covariance."),
  define("covar_pop(x DOUBLE, y DOUBLE): DOUBLE", "The population covariance."),
  define("corr(x DOUBLE, y DOUBLE): DOUBLE", "Pearson's correlation."),
  define("collect_list(value T): ARRAY<T>", "The values that are not NULL.", {
    aliases: ["array_agg"],
    title: "collect_list",
  }),
  define("collect_set(value T): ARRAY<T>", "The different values that are not NULL, in no set order."),
  define("grouping(column ANY): INT", "1 in the rows where ROLLUP or CUBE has totalled over the column, else 0."),
  define("grouping_id(column?... ANY): BIGINT", "The `grouping` bits of all the keys, as one number."),
];

function positiveConstant(argument: Expression, role: string, site: Site): Expression {
  const value = constantOf(argument, role, site) as number | null;
  if (value !== null && value > 0) return literal(value, INT);
  throw invalidArgument(site, `The ${role} of ${site.name} must be positive, not ${value ?? "NULL"}.`);
}

function shifted([value, offset, fallback]: readonly Expression[], site: Site): Expression {
  const rows = constantOf(offset, "offset", site);
  if (rows === null) throw invalidArgument(site, `The offset of ${site.name} must not be NULL.`);
  if (!castsImplicitly(fallback.type, value.type)) {
    throw mismatch(site, `The default of ${site.name} must have the type of its value.`);
  }
  const args = [value, literal(rows, INT), castTo(fallback, value.type, "strict", site.span)];
  return callAt(site, site.name, args, value.type);
}

export const WINDOW_FUNCTIONS: readonly Definition[] = [
  define("row_number(): INT", "The row's position in its partition, from 1."),
  define("rank(): INT", "The position of the first row that ties with this one.", { title: "RANK" }),
  define("dense_rank(): INT", "`rank`, without gaps after ties.", { title: "DENSE_RANK" }),
  define("percent_rank(): DOUBLE", "`rank`, scaled from 0 to 1.", { title: "PERCENT_RANK" }),
  define("cume_dist(): DOUBLE", "The share of rows up to and including this row's ties."),
  define("ntile(buckets INT = 1): INT", "Which of so many even buckets holds the row, from 1.", {
    resolve: ([buckets], site) => callAt(site, "ntile", [positiveConstant(buckets, "buckets", site)], INT),
  }),
  define("lag(value T, offset INT = 1, default ANY = NULL): T", "The value so many rows earlier.", {
    resolve: shifted,
  }),
  define("lead(value T, offset INT = 1, default ANY = NULL): T", "The value so many rows later.", { resolve: shifted }),
  define("nth_value(value T, position INT): T", "The value at this position in the frame, from 1.", {
    resolve: ([value, position], site) =>
      like("nth_value")([value, positiveConstant(position, "position", site)], site),
  }),
];

export const GENERATORS: readonly Definition[] = [
  define("explode(array ARRAY<T>): T", "A row for each element."),
  define("explode_outer(array ARRAY<T>): T", "`explode`, with one NULL row for a NULL or empty array."),
  define("inline(structs ARRAY): ANY", "A row for each struct in the array, with a column for each field."),
  define("inline_outer(structs ARRAY): ANY", "`inline`, with one NULL row for a NULL or empty array."),
  define("posexplode(array ARRAY<T>): INT, T", "A row for each element, with its position from 0."),
  define("posexplode_outer(array ARRAY<T>): INT, T", "`posexplode`, with one NULL row for a NULL or empty array."),
  define("stack(rows INT, value... ANY): ANY", "So many rows, with the values dealt across them from left to right."),
];
