/** One SELECT, in the order in which it runs: FROM, WHERE, GROUP BY, HAVING, generators, windows, QUALIFY, DISTINCT, ORDER BY. */

import { MortiseError, type Span } from "../../errors";
import type * as ast from "../../sql/ast";
import { subexpressions } from "../../sql/walk";
import { sameName } from "../catalog";
import type { ColumnReference, Expression } from "../expression";
import { reference, referencedColumns, substitute } from "../expression-tree";
import type { Plan } from "../plan";
import { Aggregation } from "./aggregation";
import { bindCondition } from "./bind-expression";
import { bindFrom } from "./bind-from";
import { type Context, invalidQuery, newColumn, type Relation } from "./context";
import { refuseCorrelatedValues, refuseOuterColumns } from "./correlation-limits";
import { generate } from "./generators";
import { bindGroupBy } from "./group-by";
import { distinct } from "./nodes";
import { bindOrderBy, sorted, type WrittenSortKey } from "./order-by";
import { findPlaceholders, hasAggregate } from "./placeholders";
import { PlanBuilder } from "./plan-builder";
import { qualifiedName, type Scope, SELECT_LIST } from "./scope";
import { bindSelectList, computedItems, type SelectItem } from "./select-list";

export function bindSelect(select: ast.Select, orderBy: readonly ast.OrderItem[], context: Context): Relation {
  const from = bindFrom(select, context);
  const scope: Scope = { context, clause: "WHERE", input: from.columns };
  const rows = new PlanBuilder(context, from.plan);
  const laterNames = select.items.flatMap(({ alias }) => alias ?? []);
  if (select.where) rows.filter(bindCondition(select.where, { ...scope, laterNames }));

  const windows = namedWindows(select);
  const items = bindSelectList(select.items, { ...scope, clause: SELECT_LIST, allowsAggregates: true, windows });
  const generators = [...new Set(items.flatMap(({ generator }) => generator ?? []))];
  const qualify = select.qualify && bindQualify(select.qualify, items, { ...scope, windows });
  const isGrouped =
    select.groupBy ||
    select.having ||
    items.some((item) => item.aggregates) ||
    hasAggregate(generators.map(({ array }) => array));
  const groups = isGrouped ? new Aggregation(scope, bindGroupBy(select, items, scope)) : undefined;

  const restate = (expression: Expression, span: Span | undefined): Expression =>
    groups?.overGroups(expression, span) ?? expression;
  const values = items.map((item) => restate(item.expression, item.span));
  const arrays = generators.map(({ array }) => restate(array, select.span));
  const having = select.having && groups && bindHaving(select.having, items, scope, groups);
  const qualifying = qualify && restate(qualify, select.qualify?.span);
  const order = bindOrderBy(
    orderBy,
    items.map(({ column }) => column),
    { ...scope, allowsAggregates: groups !== undefined },
  ).map((key) => ({ ...key, expression: restate(key.expression, key.node.span) }));

  const sortValues = order.map(({ expression }) => expression);
  refuseCorrelatedValues(sortValues, "ORDER BY", "Select it under a name, and sort by that.");
  refuseOuterColumns(
    [...sortValues, ...findPlaceholders(values, "#window")],
    "ORDER BY or a window",
    context,
    select.span,
  );
  if (groups) {
    refuseCorrelatedValues(values, "a grouped select list", "Wrap it in first(), or group by it too.");
    refuseOuterColumns([...values, ...groups.grouping.keys], "a grouped select list", context, select.span);
  }

  const builder = new PlanBuilder(context, groups ? groups.plan(rows.plan) : rows.plan);
  builder.define(
    items.flatMap(({ column, isComputed }, index) => (isComputed ? [{ column, expression: values[index] }] : [])),
  );
  if (having) builder.filter(having);
  for (const [index, generator] of generators.entries()) generate(builder, { ...generator, array: arrays[index] });
  const columns = items.map(({ column, isComputed }, index) =>
    isComputed ? column : { ...column, id: (values[index] as ColumnReference).id },
  );
  builder.lower(columns.map(reference));
  if (qualifying) builder.filter(qualifying);
  if (select.distinct) return sortedDistinct({ plan: builder.plan, columns }, order, context);
  return { plan: sorted(builder, order), columns };
}

function namedWindows({ windows = [] }: ast.Select): readonly ast.NamedWindow[] {
  const repeated = windows.find(({ name }, index) => windows.slice(0, index).some((other) => other.name === name));
  if (repeated) throw invalidQuery(`The window ${repeated.name} is defined twice.`, repeated.span);
  return windows;
}

/** A name is an input column where that is valid for a group, and otherwise a select item. */
function bindHaving(node: ast.Expression, items: readonly SelectItem[], from: Scope, groups: Aggregation): Expression {
  const aliases = computedItems(items).map(({ column }) => column);
  const scope: Scope = { ...from, clause: "HAVING", allowsAggregates: true, aliases };
  const isKeyName = (name: string): boolean => {
    const inputs = from.input.filter((column) => !column.hidden && sameName(column.name, name));
    return inputs.length === 1 && groups.isKey(reference(inputs[0]));
  };
  const preferred = items.map(({ column }) => column).filter(({ name }) => !isKeyName(name));
  const { nesting } = from.context.statement;
  let condition: Expression;
  try {
    condition = groups.overGroups(bindCondition(node, scope), node.span);
  } catch (error) {
    if (!(error instanceof MortiseError) || error.code === "LIMIT_EXCEEDED") throw error;
    from.context.statement.nesting = nesting;
    condition = groups.overGroups(bindCondition(node, { ...scope, preferred }), node.span);
  }
  const used = referencedColumns([condition]);
  const windowed = items.find(({ column, windows }) => windows && used.has(column.id));
  if (windowed)
    throw invalidQuery(`HAVING cannot use the window function ${windowed.column.name}. Use QUALIFY.`, node.span);
  return condition;
}

/** As in Spark, select items hide input columns only in a condition without a window function of its own. */
function bindQualify(node: ast.Expression, items: readonly SelectItem[], from: Scope): Expression {
  const columns = items.map(({ column }) => column);
  const scope: Scope = { ...from, clause: "QUALIFY" };
  if (hasWindow(node)) return bindCondition(node, { ...scope, aliases: columns });
  if (items.some(({ windows }) => windows)) return bindCondition(node, { ...scope, preferred: columns });
  throw invalidQuery("QUALIFY filters on a window function, and this query has none. Use WHERE or HAVING.", node.span);
}

function hasWindow(node: ast.Expression): boolean {
  return (node.kind === "call" && node.over !== undefined) || subexpressions(node).some(hasWindow);
}

function sortedDistinct({ plan, columns }: Relation, order: readonly WrittenSortKey[], context: Context): Relation {
  const keys = new Map(
    columns.map((column) => [
      column.id,
      { column: newColumn(context, column.name, column.type, column.table), expression: reference(column) },
    ]),
  );
  const renamed = new Map([...keys].map(([id, { column }]) => [id, reference(column)]));
  const sortKeys = order.map((key) => {
    if ([...referencedColumns([key.expression])].every((id) => keys.has(id))) {
      return { ...key, expression: substitute(key.expression, renamed) };
    }
    const message = `With DISTINCT, ORDER BY can only use the selected columns, by name or position: ${columns.map(qualifiedName).join(", ")}.`;
    throw new MortiseError("UNKNOWN_COLUMN", message, { span: key.node.span });
  });
  const rows: Plan = distinct(plan, [...keys.values()]);
  return {
    plan: sorted(new PlanBuilder(context, rows), sortKeys),
    columns: columns.map((column) => ({ ...column, id: renamed.get(column.id)?.id ?? column.id })),
  };
}
