import { MortiseError } from "../../errors";
import type * as ast from "../../sql/ast";
import { nameKey, sameName } from "../catalog";
import type { Expression } from "../expression";
import { conjunction, conjuncts, mapOperands, reference, referencedColumns } from "../expression-tree";
import { resolveFunction } from "../functions";
import type { Assignment, JoinType, Plan } from "../plan";
import { extend, filter } from "../plan-nodes";
import { outputIds } from "../plan-tree";
import { bindCondition } from "./bind-expression";
import { bindRelation, withGenerator } from "./bind-from";
import { bindCorrelated } from "./bind-subquery";
import { aliased } from "./bind-table";
import { assign, type Context, invalidQuery, type NamedColumn, type Relation, unsupported } from "./context";
import { refuseCorrelatedValues, refuseOuterColumns, refuseOuterColumnsIn } from "./correlation-limits";
import { findPlaceholders, isPlaceholder } from "./placeholders";
import { PlanBuilder } from "./plan-builder";
import { dottedName, type Scope, visibleColumns } from "./scope";
import { joinLateral } from "./subquery-joins";
import { suggestColumn } from "./suggestions";

/** How two sides match, and what the query sees of them. */
interface Pairing {
  readonly conditions: readonly Expression[];
  readonly columns: readonly NamedColumn[];
  /** The merged keys of a FULL JOIN with USING. */
  readonly merged: readonly Assignment[];
}

export function bindJoin(node: ast.Join, context: Context, broadcast: ReadonlySet<ast.Relation>): Relation {
  const type = node.type === "cross" || node.type === "comma" ? "inner" : node.type;
  const left = bindRelation(node.left, context, broadcast);
  const { right: source } = node;
  if (
    (source.kind === "derived" || (source.kind === "tableFunction" && source.call.name !== "range")) &&
    source.lateral
  ) {
    return bindLateralJoin(node, type, left, source, context);
  }
  const right = bindRelation(source, context, broadcast);
  const { conditions, columns, merged } =
    node.natural || node.using
      ? pairByName(node, type, left, right, context)
      : pairByCondition(node, type, left, right, context);

  refuseCorrelatedValues(conditions, "ON", "Compute it in a subquery in FROM, or test it in WHERE.");
  const sides = [left, right].map(({ plan }) => new PlanBuilder(context, plan));
  const lowered = conditions.map((condition) => lowerWithinSides(condition, sides));
  const optional =
    { left: [right], semi: [right], anti: [right], right: [left], full: [left, right] }[type as string] ?? [];
  for (const { plan } of optional) refuseOuterColumnsIn(plan, "the optional side of a join", context, node.span);
  if (type === "full") refuseOuterColumns(lowered, "a FULL JOIN", context, node.span);
  const condition = conjunction(lowered);
  const buildSide = broadcast.has(node.right) ? "right" : broadcast.has(node.left) ? "left" : undefined;
  const join: Plan = {
    kind: "join",
    type,
    left: sides[0].plan,
    right: sides[1].plan,
    ...(condition && { condition }),
    ...(buildSide && { buildSide }),
    span: node.span,
  };
  return { plan: extend(join, merged), columns };
}

/** A subquery is answered on the side that it reads, before the join. */
function lowerWithinSides(expression: Expression, sides: readonly PlanBuilder[]): Expression {
  if (!isPlaceholder(expression, "#subquery"))
    return mapOperands(expression, (operand) => lowerWithinSides(operand, sides));
  const used = [...referencedColumns([expression])];
  const reads = sides.map(({ plan }) => outputIds(plan)).map((ids) => used.some((id) => ids.has(id)));
  if (reads[0] && reads[1]) {
    throw unsupported(
      "As in Spark, a subquery in ON can read only one side of the join. Test it in WHERE.",
      expression.span,
    );
  }
  return sides[reads[0] ? 0 : 1].lower([expression])[0];
}

function pairByCondition({ on }: ast.Join, type: JoinType, left: Relation, right: Relation, context: Context): Pairing {
  const both = [...left.columns, ...right.columns];
  if (on?.kind === "null")
    throw new MortiseError("TYPE_MISMATCH", "ON needs a BOOLEAN, not a bare NULL.", { span: on.span });
  const conditions = conjuncts(on && bindCondition(on, { context, clause: "ON", input: both }));
  return { conditions, columns: type === "semi" || type === "anti" ? left.columns : both, merged: [] };
}

/** USING and NATURAL: each key appears once and first, and what it was merged from stays in reach by its table's name. */
function pairByName(node: ast.Join, type: JoinType, left: Relation, right: Relation, context: Context): Pairing {
  const names = node.using ?? sharedNames(left, right, node);
  const pairs = names.map((name) => ({
    name,
    left: findKey(left, name, "left"),
    right: findKey(right, name, "right"),
  }));
  const apply = (operator: string, pair: (typeof pairs)[number]): Expression =>
    resolveFunction(operator, [reference(pair.left), reference(pair.right)], pair.name.span);
  const conditions = pairs.map((pair) => apply("=", pair));
  const merged = type === "full" ? pairs.map((pair) => assign(context, pair.left.name, apply("coalesce", pair))) : [];
  const keys =
    type === "full"
      ? merged.map(({ column }) => column)
      : pairs.map((pair) => (type === "right" ? pair.right : pair.left));
  const paired = new Set(pairs.flatMap((pair) => [pair.left, pair.right]));
  const others = [...left.columns, ...(type === "semi" || type === "anti" ? [] : right.columns)]
    .filter((column) => !keys.includes(column))
    .map((column) => (paired.has(column) ? { ...column, hidden: true } : column));
  return { conditions, columns: [...keys, ...others], merged };
}

function sharedNames(left: Relation, right: Relation, { span }: ast.Join): ast.Column[] {
  const rightNames = visibleColumns(right.columns).map(({ name }) => name);
  const shared = visibleColumns(left.columns).filter(({ name }) => rightNames.some((other) => sameName(other, name)));
  return [...new Map(shared.map(({ name }) => [nameKey(name), name])).values()].map((name) => ({
    kind: "column",
    parts: [name],
    span,
  }));
}

function findKey({ columns }: Relation, name: ast.Column, side: string): NamedColumn {
  // Where a side has the name twice, Spark takes the first.
  const key = visibleColumns(columns).find((column) => sameName(column.name, name.parts[0]));
  if (key) return key;
  const message = `The ${side} side of the join has no column ${dottedName(name.parts)} for USING. ${suggestColumn(name.parts, columns)}`;
  throw new MortiseError("UNKNOWN_COLUMN", message, { span: name.span });
}

/** The right side reads the columns of the left one. */
function bindLateralJoin(
  node: ast.Join,
  type: JoinType,
  left: Relation,
  source: ast.DerivedRelation | ast.FunctionRelation,
  context: Context,
): Relation {
  if ((type !== "inner" && type !== "left") || node.natural || node.using) {
    throw invalidQuery("LATERAL works in an inner, left or cross join, without USING or NATURAL.", node.span);
  }
  const bindOn = (input: readonly NamedColumn[]): Expression[] => {
    const on = conjuncts(node.on && bindCondition(node.on, { context, clause: "ON", input }));
    if (findPlaceholders(on, "#subquery").length === 0) return on;
    throw unsupported("The ON of a LATERAL join cannot have a subquery.", node.on?.span);
  };
  if (source.kind === "tableFunction") {
    // Spark drops the unmatched rows of such a left join.
    if (type === "left")
      throw unsupported("LEFT JOIN LATERAL over a generator is not supported. Use LATERAL VIEW OUTER.", node.span);
    const { plan, columns } = withGenerator(left, source, context);
    return { plan: filter(plan, bindOn(columns)), columns };
  }
  const scope: Scope = { context, clause: "a LATERAL subquery", input: left.columns };
  const { parameters, ...subquery } = bindCorrelated(source.query, scope);
  const columns = [...left.columns, ...aliased(subquery, source).columns];
  const outer = { context, plan: left.plan, source: left.plan, parameters };
  return { plan: joinLateral(outer, type, subquery.plan, bindOn(columns), node.span), columns };
}
