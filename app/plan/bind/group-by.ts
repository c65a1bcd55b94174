import { MortiseError, type Span } from "../../errors";
import type * as ast from "../../sql/ast";
import type { Expression } from "../expression";
import { referencedColumns, substitute } from "../expression-tree";
import { valuesOf } from "../plan-nodes";
import { type Grouping, groupingKey } from "./aggregation";
import { bindExpression } from "./bind-expression";
import { ordinal } from "./constants";
import { invalidQuery } from "./context";
import { findPlaceholders, hasAggregate } from "./placeholders";
import { matchColumn, type Scope } from "./scope";
import { computedItems, type SelectItem } from "./select-list";

type ExpressionSet = readonly ast.Expression[];

/** Spark's own limits. */
const MAX_GROUPING_SETS = 4096;
const MAX_SET_KEYS = 64;

export function bindGroupBy(select: ast.Select, items: readonly SelectItem[], from: Scope): Grouping {
  const { groupBy } = select;
  const scope: Scope = { ...from, clause: "GROUP BY", aliases: computedItems(items).map(({ column }) => column) };
  const keys: Expression[] = [];
  const positions = new Map<string, number>();
  const addKey = (key: Expression, span: Span | undefined): number => {
    checkKey(key, items, span);
    const text = groupingKey(key);
    if (!positions.has(text)) positions.set(text, keys.push(key) - 1);
    return positions.get(text) as number;
  };
  if (groupBy === "all") {
    const column: ast.Column = { kind: "column", parts: ["all"] };
    if (matchColumn(scope.input, column)) return bindGroupBy({ ...select, groupBy: [column] }, items, from);
    for (const { expression, span } of items) if (!readsAggregate(expression, items)) addKey(expression, span);
    return { keys };
  }

  const nodes = groupBy ?? [];
  const written = nodes.flatMap((node) => (isSets(node) ? node.sets.flat() : [node]));
  const positionOf = new Map(written.map((node) => [node, addKey(bindKey(node, select, items, scope), node.span)]));
  if (!nodes.some(isSets)) return { keys };
  if (keys.length > MAX_SET_KEYS) throw tooMany(`${MAX_SET_KEYS} keys`, nodes[0].span);
  const sets = combine(
    nodes.map((node) => (isSets(node) ? setsOf(node) : [[node]])),
    nodes[0].span,
  );
  if (keys.length === 0 && sets.length === 1) return { keys };
  return { keys, sets: sets.map((set) => set.map((node) => positionOf.get(node) as number)) };
}

function isSets(node: ast.GroupingItem): node is ast.GroupingSets {
  return node.kind === "rollup" || node.kind === "cube" || node.kind === "groupingSets";
}

function bindKey(node: ast.Expression, select: ast.Select, items: readonly SelectItem[], scope: Scope): Expression {
  const position = ordinal(node, items.length, "GROUP BY");
  if (position === undefined) return substitute(bindExpression(node, scope), valuesOf(computedItems(items)));
  if (select.items.every(({ expression }) => expression.kind !== "star")) return items[position].expression;
  throw invalidQuery(
    "As in Spark, GROUP BY cannot take a position when the select list has *. Use GROUP BY ALL.",
    node.span,
  );
}

function readsAggregate(expression: Expression, items: readonly SelectItem[]): boolean {
  const used = referencedColumns([expression]);
  return hasAggregate([expression]) || items.some((item) => item.aggregates && used.has(item.column.id));
}

function checkKey(key: Expression, items: readonly SelectItem[], span: Span | undefined): void {
  if (hasAggregate([key])) throw invalidQuery("An aggregate cannot be a GROUP BY key.", span);
  if (findPlaceholders([key], "#window").length > 0)
    throw invalidQuery("A window function cannot be a GROUP BY key.", span);
  const used = referencedColumns([key]);
  const item = items.find(({ column, isComputed, generator }) => (isComputed || generator) && used.has(column.id));
  if (!item) return;
  const message = item.generator
    ? "GROUP BY cannot use a generator in the same select list. Use LATERAL VIEW."
    : `As in Spark, a GROUP BY key cannot be built on ${item.column.name}, a name given in the same select list. Repeat its expression.`;
  throw invalidQuery(message, span);
}

function setsOf({ kind, sets, span }: ast.GroupingSets): readonly ExpressionSet[] {
  if (kind === "groupingSets") return sets;
  if (kind === "cube")
    return combine(
      sets.map((set) => [set, []]),
      span,
    );
  return Array.from({ length: sets.length + 1 }, (_, dropped) => sets.slice(0, sets.length - dropped).flat());
}

/** Every way to take one set from each choice. */
function combine(choices: readonly (readonly ExpressionSet[])[], span: Span | undefined): readonly ExpressionSet[] {
  if (choices.reduce((count, sets) => count * sets.length, 1) > MAX_GROUPING_SETS) {
    throw tooMany(`${MAX_GROUPING_SETS} grouping sets`, span);
  }
  return choices.reduce((all, sets) => all.flatMap((start) => sets.map((set) => [...start, ...set])), [[]]);
}

function tooMany(limit: string, span: Span | undefined): MortiseError {
  return new MortiseError("LIMIT_EXCEEDED", `ROLLUP, CUBE and GROUPING SETS can have at most ${limit}.`, { span });
}
