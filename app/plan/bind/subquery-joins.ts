/** Turns subqueries into joins with the rows of the query around them. */
import { BIGINT, BOOLEAN, VOID } from "../../columns/types";
import type { Span } from "../../errors";
import type { Expression } from "../expression";
import { call, conjunction, literal, reference, referencedColumns, substitute } from "../expression-tree";
import { castTo } from "../functions";
import type { AggregateCall, Join, JoinType, Plan } from "../plan";
import { valuesOf } from "../plan-nodes";
import { outputColumns, outputIds } from "../plan-tree";
import { assign, newColumn } from "./context";
import { Decorrelator, valueWithoutRows } from "./decorrelate";
import { checkExpression } from "./limits";
import { copyPlan, distinct } from "./nodes";
import type { Decorrelated, OuterValues } from "./parameters";
import type { SubqueryPlaceholder } from "./placeholders";

export interface OuterRows extends OuterValues {
  readonly plan: Plan;
}

/** The rows to join with, and when one of them matches. */
interface Match {
  readonly right: Plan;
  readonly conditions: readonly Expression[];
}

/** NOT IN over n columns takes 2^n hash joins. Past this many it takes one nested loop, as it always does in Spark. */
const MAX_HASHED_COLUMNS = 3;

/** For EXISTS or IN as a whole condition. */
export function filterBySubquery(outer: OuterRows, subquery: SubqueryPlaceholder, type: "semi" | "anti"): Plan {
  return matchesOf(outer, subquery).reduce((plan, match) => join(outer, type, plan, match), outer.plan);
}

/** The outer rows with what it takes to tell the subquery's `value` for each. */
export function joinSubquery(outer: OuterRows, subquery: SubqueryPlaceholder): { plan: Plan; value: Expression } {
  if (subquery.form === "scalar") return joinScalar(outer, subquery);
  let plan = outer.plan;
  const marks = matchesOf(outer, subquery).map((match) => {
    const markColumn = newColumn(outer.context, "found", BOOLEAN);
    plan = { ...join(outer, "mark", plan, match), markColumn };
    return reference(markColumn);
  });
  return { plan, value: marks.length === 1 ? marks[0] : call("or", marks) };
}

export function joinLateral(
  outer: OuterRows,
  type: JoinType,
  right: Plan,
  on: readonly Expression[],
  span: Span | undefined,
): Plan {
  const { plan, conditions } = new Decorrelator(outer, span).decorrelate(right);
  return join(outer, type, outer.plan, { right: plan, conditions: [...conditions, ...on] });
}

function join(outer: OuterRows, type: JoinType, left: Plan, { right, conditions }: Match): Join {
  const condition = conjunction(conditions.map((part) => withOuterValues(outer, part)));
  return { kind: "join", type, left, right, ...(condition && { condition }) };
}

function withOuterValues({ parameters }: OuterRows, expression: Expression): Expression {
  return substitute(expression, valuesOf(parameters));
}

/** The test holds for a row that has any of these matches. */
function matchesOf(outer: OuterRows, subquery: SubqueryPlaceholder): Match[] {
  const { plan, conditions } = new Decorrelator(outer, subquery.span).decorrelate(subquery.plan());
  if (subquery.form === "exists") {
    return [{ right: conditions.length > 0 ? plan : { kind: "limit", input: plan, count: 1, offset: 0 }, conditions }];
  }
  const sought = subquery.args.slice(subquery.parameters.length);
  const { outputs, span } = subquery;
  const equalities = sought.map((value, index): Expression => ({ ...call("=", [value, outputs[index]]), span }));
  const equal = { right: plan, conditions: [...equalities, ...conditions] };
  if (subquery.form === "in") return [equal];
  if (sought.length > MAX_HASHED_COLUMNS) {
    const possible = equalities.map((equality) => call("or", [equality, call("isnull", [equality])]));
    return [{ right: plan, conditions: [...possible, ...conditions] }];
  }
  const nullPatterns = Array.from({ length: 2 ** sought.length - 1 }, (_, index) => index + 1);
  return [equal, ...nullPatterns.map((nulls) => unknownMatch(outer, { plan, conditions }, sought, outputs, nulls))];
}

/**
 * Matches where the columns in the bit set `nulls` have a NULL on either side and the others are equal.
 * Only whether those columns are NULL matters, so the subquery shrinks to a few rows per key.
 */
function unknownMatch(
  { context }: OuterRows,
  subquery: Decorrelated,
  sought: readonly Expression[],
  outputs: readonly Expression[],
  nulls: number,
): Match {
  const isNullColumn = (index: number): boolean => ((nulls >> index) & 1) === 1;
  const copy = copyPlan(context, subquery.plan, [...outputs, ...subquery.conditions]);
  const conditions = copy.expressions.slice(outputs.length);
  const compared = copy.expressions
    .slice(0, outputs.length)
    .map((output, index) =>
      assign(
        context,
        isNullColumn(index) ? "is_null" : "value",
        isNullColumn(index) ? call("isnull", [output]) : output,
      ),
    );
  const used = referencedColumns(conditions);
  const kept = outputColumns(copy.plan).filter(({ id }) => used.has(id));
  const keys = kept.map((column) => assign(context, column.name, reference(column)));
  const keyValues = new Map(kept.map(({ id }, index) => [id, reference(keys[index].column)]));
  const tests = compared.map(({ column }, index) =>
    isNullColumn(index)
      ? call("or", [call("isnull", [sought[index]]), reference(column)])
      : call("=", [sought[index], reference(column)]),
  );
  return {
    right: distinct(copy.plan, [...compared, ...keys]),
    conditions: [...tests, ...conditions.map((condition) => substitute(condition, keyValues))],
  };
}

/**
 * Projections and filters on top of a one-row subquery are evaluated after the join. That way an outer row
 * without partners still gets `count(*) + 1 = 1` rather than NULL.
 */
function joinScalar(outer: OuterRows, subquery: SubqueryPlaceholder): { plan: Plan; value: Expression } {
  const { outputs, span } = subquery;
  const plan = subquery.plan();
  let { row, value } = hasOneRowAtMost(plan)
    ? { row: plan, value: outputs[0] }
    : asOneRow(outer, plan, outputs[0], span);
  for (; row.kind === "project" || row.kind === "filter"; row = row.input) {
    if (row.kind === "project") value = checkExpression(substitute(value, valuesOf(row.assignments)), span);
    else {
      const branches = [{ when: row.condition, result: value }];
      value = { kind: "case", type: value.type, branches, otherwise: literal(null, value.type) };
    }
  }
  if (row.kind !== "aggregate") return { plan: outer.plan, value: withOuterValues(outer, value) };
  const { plan: right, conditions } = new Decorrelator(outer, span).groupByParameters(row);
  const results = row.aggregates.map((aggregate) => ({
    column: aggregate.column,
    expression: valueWithoutRows(aggregate, reference(aggregate.column)),
  }));
  if (conditions.length > 0) value = substitute(value, valuesOf(results));
  return {
    plan: join(outer, conditions.length > 0 ? "left" : "inner", outer.plan, { right, conditions }),
    value: withOuterValues(outer, value),
  };
}

/** A second row is an error, but only for an outer row that asks for it: so a correlated one counts, and checks after the join. */
function asOneRow(
  { context, parameters }: OuterRows,
  input: Plan,
  output: Expression,
  span: Span | undefined,
): { row: Plan; value: Expression } {
  const column = newColumn(context, "value", output.type);
  const aggregated = (...aggregates: AggregateCall[]): Plan => ({ kind: "aggregate", input, keys: [], aggregates });
  if (parameters.length === 0)
    return { row: aggregated({ column, name: "single", args: [output], span }), value: reference(column) };
  const count = newColumn(context, "rows", BIGINT);
  const when = call(">", [reference(count), literal(1n, BIGINT)]);
  const result = castTo({ ...call("too_many_rows", [reference(count)], VOID), span }, output.type, "implicit");
  return {
    row: aggregated({ column, name: "first", args: [output] }, { column: count, name: "count", args: [] }),
    value: { kind: "case", type: output.type, branches: [{ when, result }], otherwise: reference(column) },
  };
}

function hasOneRowAtMost(plan: Plan): boolean {
  if (plan.kind === "project" || plan.kind === "filter") return hasOneRowAtMost(plan.input);
  if (plan.kind === "aggregate") return plan.keys.length === 0;
  return plan.kind === "values" && plan.rows.length === 1 && outputIds(plan).size === 0;
}
