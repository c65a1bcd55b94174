/**
 * Restates aggregates over a join as totals that each side can work out for itself. Within one key,
 * the sum over all pairs of `f(left) * g(right)` is `sum(f) * sum(g)`, and `count(*)` is `count * count`.
 */
import { scaleOf } from "../../columns/text/decimal";
import { BIGINT, type DataType, DOUBLE, decimalType, INT, isInteger, MAX_DECIMAL_PRECISION } from "../../columns/types";
import { boundsOf, magnitude } from "../analysis/bounds";
import type { ColumnId, Expression } from "../expression";
import { call, literal, reference } from "../expression-tree";
import { castTo } from "../functions";
import type { AggregateCall, Assignment, PlanColumn } from "../plan";
import { argsOf, asDifference, caseWhen, readsOnly } from "./conditions";
import type { RuleContext } from "./context";

export type TotalName = "count" | "sum" | "min" | "max";

/** An aggregate of the product of `factors`: none for `count(*)`, and two only if they read different sides. */
export interface Total {
  readonly column: PlanColumn;
  readonly name: TotalName;
  readonly factors: readonly Expression[];
}

export interface Restated {
  readonly totals: readonly Total[];
  /** Aggregates that are the same however often a row repeats. */
  readonly distinct: readonly AggregateCall[];
  /** The other aggregates' columns, from the totals. */
  readonly results: readonly Assignment[];
}

const ONE = literal(1, INT);
/** Up to 2^32 values of this size add up within a BIGINT. */
const NARROW_MAGNITUDE = 2n ** 31n;
/** The sum of a DECIMAL gets ten more digits. With fewer, the sum over rows that match nothing could overflow. */
const MAX_SUMMED_PRECISION = MAX_DECIMAL_PRECISION - 10;

export function ignoresRepeats({ name, distinct }: AggregateCall): boolean {
  return distinct === true || ["min", "max", "collect_set"].includes(name);
}

/** Undefined if some aggregate needs the pairs themselves. */
export function restate(
  calls: readonly AggregateCall[],
  sides: readonly ReadonlySet<ColumnId>[],
  context: RuleContext,
): Restated | undefined {
  const totals: Total[] = [];

  function total(name: TotalName, factors: readonly Expression[], type: DataType): Expression {
    const column = context.newColumn(name, type);
    totals.push({ column, name, factors });
    return reference(column);
  }

  /** The value as two operands that read opposite sides, if it is exact and safe to compute them apart. */
  function apart(value: Expression, operands: readonly Expression[] | undefined): readonly Expression[] | undefined {
    const [a, b] = operands ?? [];
    const isSplit = operands && sides.some((ids, index) => readsOnly(a, ids) && readsOnly(b, sides[1 - index]));
    return isSplit && !context.canFail(value) ? operands : undefined;
  }

  function factorsOf(value: Expression): readonly Expression[] {
    const product = value.type.kind === "double" ? undefined : argsOf(value, "*");
    return apart(value, product ?? guardedFactors(value)) ?? [value];
  }

  function count(value: Expression | undefined): Expression {
    const factors = value ? (apart(value, argsOf(value, "+") ?? asDifference(value)) ?? factorsOf(value)) : [];
    return call("coalesce", [total("count", factors, BIGINT), literal(0n, BIGINT)], BIGINT);
  }

  function sum(value: Expression): Expression {
    const added = argsOf(value, "+");
    const terms = value.type.kind === "double" ? undefined : apart(value, added ?? asDifference(value));
    const factors = terms ?? factorsOf(value);
    const type = accumulatorType(value, factors, context);
    if (!terms) return total("sum", factors, type);
    const sums = terms.map((term, index) =>
      total("sum", [term, caseWhen(call("isnotnull", [terms[1 - index]]), ONE)], type),
    );
    return call(added ? "+" : "-", sums, type);
  }

  function resultOf({ name, args, filter, column, span }: AggregateCall): Expression {
    const value = filter ? caseWhen(filter, args[0] ?? ONE) : args[0];
    if (name === "min" || name === "max") return total(name, [value], column.type);
    if (name === "count") return count(value);
    if (name === "sum") return castTo(sum(value), column.type, "strict", span);
    const operands = [sum(value), count(value)];
    const divided = operands.map((operand) =>
      column.type.kind === "decimal" ? asDecimal(operand) : castTo(operand, DOUBLE, "strict"),
    );
    return { ...call("/", divided, column.type), span };
  }

  const distinct = calls.filter(
    (aggregate) => ignoresRepeats(aggregate) && aggregate.name !== "min" && aggregate.name !== "max",
  );
  const others = calls.filter((aggregate) => !distinct.includes(aggregate));
  if (!others.every(isRestatable)) return undefined;
  const results = others.map((aggregate) => ({ column: aggregate.column, expression: resultOf(aggregate) }));
  return { totals, distinct, results };
}

function isRestatable({ name, args }: AggregateCall): boolean {
  if (name !== "sum" && name !== "avg") return ["count", "min", "max"].includes(name);
  const { type } = args[0];
  return type.kind !== "decimal" || type.precision <= MAX_SUMMED_PRECISION;
}

/** `CASE WHEN c THEN x END` is `x` times 1 or NULL. */
function guardedFactors(value: Expression): Expression[] | undefined {
  if (value.kind !== "case" || value.branches.length > 1) return undefined;
  const [{ when, result }] = value.branches;
  return value.otherwise.kind === "literal" && value.otherwise.value === null
    ? [caseWhen(when, ONE), result]
    : undefined;
}

/** Large integers are added as decimals, so that only the final sum can overflow. */
function accumulatorType(value: Expression, factors: readonly Expression[], { estimates }: RuleContext): DataType {
  if (value.type.kind === "double") return DOUBLE;
  const isNarrow = [value, ...factors].every((part) => {
    const bounds = boundsOf(part, estimates);
    return bounds && magnitude(bounds) <= NARROW_MAGNITUDE;
  });
  return isNarrow ? BIGINT : decimalType(MAX_DECIMAL_PRECISION, scaleOf(value.type));
}

export function asDecimal(value: Expression): Expression {
  return isInteger(value.type) ? castTo(value, decimalType(20, 0), "implicit") : value;
}

/** The product of `values`, computed exactly in `type`. */
export function product(values: readonly Expression[], type: DataType): Expression {
  if (type.kind !== "decimal") {
    return values.map((value) => castTo(value, type, "implicit")).reduce((a, b) => call("*", [a, b], type));
  }
  const exact = values
    .map(asDecimal)
    .reduce((a, b) => call("*", [a, b], decimalType(MAX_DECIMAL_PRECISION, scaleOf(a.type) + scaleOf(b.type))));
  return castTo(exact, type, "implicit");
}
