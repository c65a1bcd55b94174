import { BIGINT, INT, STRING } from "../../columns/types";
import type * as ast from "../../sql/ast";
import { quoteName } from "../../sql/quote";
import type { Expression } from "../expression";
import { literal, referencedColumns, substitute } from "../expression-tree";
import { castTo, functionKind, resolveAggregate, resolveCase, resolveFunction } from "../functions";
import { bindArguments, bindCondition } from "./bind-expression";
import { bindWindow } from "./bind-window";
import { foldWholeNumber } from "./constants";
import { invalidQuery, unsupported } from "./context";
import {
  aggregatePlaceholder,
  type GroupingPlaceholder,
  type Invocation,
  isPlaceholder,
  type WindowPlaceholder,
} from "./placeholders";
import { passIn, type Scope } from "./scope";

const TAKES_IGNORE_NULLS = ["first", "last", "first_value", "last_value", "any_value", "nth_value", "lag", "lead"];

export function bindCall(node: ast.Call, scope: Scope): Expression {
  const { name, span } = node;
  const kind = functionKind(name);
  if (kind === "generator") {
    throw invalidQuery(`${name} gives several rows, so it must stand alone in a select list or LATERAL VIEW.`, span);
  }
  const fractions = name === "percentile" ? node.args[1] : undefined;
  if (fractions?.kind === "call" && fractions.name === "array" && fractions.args.length > 0) {
    return bindPercentiles(node, fractions.args, scope);
  }
  if (kind === "aggregate" || kind === "window") {
    if (node.over && name.startsWith("grouping")) throw invalidQuery(`${name} does not take OVER.`, span);
    if (node.over) return bindWindow(node, node.over, scope);
    if (kind === "window") throw invalidQuery(`${name} needs a window: add OVER (ORDER BY ...).`, span);
    return bindAggregate(node, scope);
  }
  const unit = node.unit === undefined ? [] : [literal(node.unit, STRING)];
  const args = [...unit, ...bindArguments(node.args, scope)];
  const result = asWindowCount(name, args) ?? resolveFunction(name, args, span);
  const extra = node.over ? "OVER" : node.distinct ? "DISTINCT" : node.filter ? "FILTER" : undefined;
  if (extra) throw invalidQuery(`${name} is not an aggregate, so it does not take ${extra}.`, span);
  checkIgnoreNulls(node);
  return result;
}

/** `percentile(x, array(...))` is an array of one percentile a fraction, or NULL where there are no values. */
function bindPercentiles(node: ast.Call, fractions: readonly ast.Expression[], scope: Scope): Expression {
  const each = fractions.map((fraction) => bindCall({ ...node, args: node.args.with(1, fraction) }, scope));
  const when = resolveFunction("isnotnull", [each[0]], node.span);
  return resolveCase([{ when, result: resolveFunction("array", each, node.span) }], undefined, node.span);
}

/** `size(collect_set(x) OVER w)` is how Spark counts distinct values in a window. It needs no arrays. */
function asWindowCount(name: string, args: readonly Expression[]): Expression | undefined {
  const [list] = args;
  if (name !== "size" || args.length > 1 || !list || !isPlaceholder(list, "#window")) return undefined;
  if (!list.function.startsWith("collect_")) return undefined;
  const count: WindowPlaceholder = {
    ...list,
    function: "count",
    distinct: list.function === "collect_set",
    type: BIGINT,
  };
  return castTo(count, INT, "strict");
}

/** The typed arguments and modifiers of an aggregate or window function. */
export function bindInvocation(node: ast.Call, scope: Scope): Invocation {
  checkIgnoreNulls(node);
  const resolved = resolveAggregate(node.name, bindInvocationArguments(node, scope), node.span);
  return {
    ...resolved,
    distinct: node.distinct,
    filter: node.filter && bindCondition(node.filter, { ...scope, clause: "FILTER" }),
    ignoreNulls: node.ignoreNulls || resolved.ignoreNulls,
    span: node.span,
  };
}

/** Spark computes aggregates and windows before it names the select items. */
export function refuseAliases(expression: Expression, { input, aliases = [] }: Scope, node: ast.Call): void {
  const used = referencedColumns([expression]);
  const alias = aliases.find(({ id }) => used.has(id) && !input.some((column) => column.id === id));
  if (!alias) return;
  const message = `As in Spark, ${node.name} cannot use ${quoteName(alias.name)}, a name given in the same select list. Repeat its expression, or use a subquery.`;
  throw invalidQuery(message, node.span);
}

function bindInvocationArguments({ name, args, distinct, span }: ast.Call, scope: Scope): Expression[] {
  if (functionKind(name) === "window") return bindArguments(args, scope).map(foldWholeNumber);
  if (name !== "count") return bindArguments(args, scope);
  if (args.length === 0) throw invalidQuery("count needs an argument. To count rows, write count(*).", span);
  const [first] = args;
  if (args.length > 1 || first.kind !== "star" || distinct || first.except) return bindArguments(args, scope);
  if (first.qualifier) throw invalidQuery("count does not take a table's *. Write count(*), or name a column.", span);
  return [];
}

function bindAggregate(node: ast.Call, scope: Scope): Expression {
  const inner: Scope = {
    context: scope.context,
    clause: `the aggregate ${node.name}`,
    input: scope.input,
    aliases: [...(scope.preferred ?? []), ...(scope.aliases ?? [])],
  };
  const isGrouping = node.name === "grouping" || node.name === "grouping_id";
  const aggregate = isGrouping ? bindGrouping(node, inner) : aggregatePlaceholder(bindInvocation(node, inner));
  const outer = asOuterAggregate(aggregate, node, scope);
  if (outer) return outer;
  if (!scope.allowsAggregates) {
    const advice = scope.windows
      ? " Select it under a name, and use that."
      : scope.clause === "WHERE"
        ? " To filter groups, use HAVING."
        : "";
    throw invalidQuery(`The aggregate ${node.name} cannot be used in ${scope.clause}.${advice}`, node.span);
  }
  refuseAliases(aggregate, inner, node);
  return aggregate;
}

function bindGrouping(node: ast.Call, scope: Scope): GroupingPlaceholder {
  const args = bindArguments(node.args, scope);
  const { span } = node;
  if (node.name === "grouping_id") {
    return { kind: "call", name: "#grouping", function: "grouping_id", args, type: BIGINT, span };
  }
  if (args.length !== 1) throw invalidQuery("grouping takes one argument.", span);
  return { kind: "call", name: "#grouping", function: "grouping", args, type: INT, span };
}

/** In a subquery, an aggregate over nothing but columns of the query around it belongs to that query. */
function asOuterAggregate(aggregate: Expression, node: ast.Call, { context }: Scope): Expression | undefined {
  const { correlation } = context;
  if (!correlation) return undefined;
  const outerValues = new Map(correlation.parameters.map(({ column, expression }) => [column.id, expression]));
  const used = [...referencedColumns([aggregate])];
  if (!used.some((id) => outerValues.has(id))) return undefined;
  if (!used.every((id) => outerValues.has(id))) {
    const message = `As in Spark, ${node.name} cannot mix columns of a subquery with columns of the query around it.`;
    throw unsupported(message, node.span);
  }
  if (!correlation.scope.allowsAggregates) {
    const message = `${node.name} reads only columns of the outer query, where ${correlation.scope.clause} cannot have an aggregate.`;
    throw invalidQuery(message, node.span);
  }
  return passIn(correlation, node.name, substitute(aggregate, outerValues));
}

function checkIgnoreNulls({ name, ignoreNulls, span }: ast.Call): void {
  if (ignoreNulls && !TAKES_IGNORE_NULLS.includes(name))
    throw invalidQuery(`${name} does not take IGNORE NULLS.`, span);
}
