/** The hand rewrite of a self-join: group the table, collect each group's rows, and explode them twice. */
import type * as ast from "../../sql/ast";
import { and, binary, call, column, conjuncts, queryOf } from "../../sql/build";
import { mapNodes, sameTree } from "../../sql/walk";
import { nameKey } from "../catalog";
import { nodesOfKind } from "./advice";

export interface SelfJoin {
  readonly select: ast.Select;
  readonly table: ast.TableRelation;
  readonly aliases: readonly string[];
  /** Over the table's own columns. */
  readonly keys: readonly { readonly expression: ast.Expression; readonly nullSafe: boolean }[];
  /** The keys of a USING, which the query may name without an alias. */
  readonly merged: readonly ast.Column[];
  /** What is left of the ON and the WHERE. */
  readonly rest: readonly ast.Expression[];
  /** Whether no row can match itself. */
  readonly needsTwoRows: boolean;
}

/** A select from one table, inner-joined to itself with the same expression on both sides of some equality. */
export function findSelfJoin(select: ast.Select): SelfJoin | undefined {
  const { from } = select;
  if (from?.kind !== "join" || from.natural || !["inner", "comma", "cross"].includes(from.type)) return undefined;
  const { left, right } = from;
  if (left.kind !== "table" || right.kind !== "table" || left.columnAliases || right.columnAliases) return undefined;
  if (nameKey(left.name) !== nameKey(right.name)) return undefined;

  const aliases = [left, right].map(({ alias, name }) => alias ?? name);
  const merged = from.using ?? [];
  const keys = merged.map((expression): SelfJoin["keys"][number] => ({ expression, nullSafe: false }));
  const rest: ast.Expression[] = [];
  let needsTwoRows = false;
  for (const part of [...conjuncts(from.on), ...conjuncts(select.where)]) {
    const expression = part.kind === "binary" && mirroredOperand(part, aliases);
    if (expression && (part.operator === "=" || part.operator === "<=>"))
      keys.push({ expression, nullSafe: part.operator === "<=>" });
    else rest.push(part);
    needsTwoRows ||= Boolean(expression) && part.kind === "binary" && ["<", ">", "<>"].includes(part.operator);
  }
  const table: ast.TableRelation = { kind: "table", name: left.name, namespace: left.namespace };
  return keys.length > 0 ? { select, table, aliases, keys, merged, rest, needsTwoRows } : undefined;
}

/** `f(x)`, if the operands are `f(a.x)` and `f(b.x)`. */
function mirroredOperand({ left, right }: ast.Binary, aliases: readonly string[]): ast.Expression | undefined {
  for (const [first, second] of [aliases, aliases.toReversed()]) {
    const [a, b] = [unqualified(left, first), unqualified(right, second)];
    if (a && b && sameTree(lowerCased(a), lowerCased(b))) return a;
  }
  return undefined;
}

/** Undefined unless the expression reads columns, and only those of `alias`. */
function unqualified(expression: ast.Expression, alias: string): ast.Expression | undefined {
  const columns = nodesOfKind(expression, "column");
  if (columns.length === 0 || !columns.every(({ parts }) => parts.length > 1 && nameKey(parts[0]) === nameKey(alias)))
    return undefined;
  return mapNodes(expression, (node) => (node.kind === "column" ? column(...node.parts.slice(1)) : node));
}

function lowerCased(expression: ast.Expression): ast.Expression {
  return mapNodes(expression, (node) => (node.kind === "column" ? column(...node.parts.map(nameKey)) : node));
}

/** Each alias becomes a struct column, so `a.x` reads a field, and the rest of the query stays as it was written. */
export function groupedForm(
  selfJoin: SelfJoin,
  columns: readonly string[],
  read: ReadonlySet<string> | "all",
): ast.Select {
  const { select, table, aliases, keys, merged, rest, needsTwoRows } = selfJoin;
  const used = columns.filter((name) => read === "all" || read.has(nameKey(name)));
  const fields = (used.length > 0 ? used : columns.slice(0, 1)).map((name) => ({ expression: column(name) }));
  const groups: ast.Select = {
    kind: "select",
    items: [
      ...merged.map((expression) => ({ expression })),
      { expression: call("collect_list", { kind: "struct", fields }), alias: "members" },
    ],
    from: table,
    where: and(
      keys
        .filter(({ nullSafe }) => !nullSafe)
        .map(({ expression }) => ({ kind: "is", test: "null", negated: true, operand: expression })),
    ),
    groupBy: keys.map(({ expression }) => expression),
    having: needsTwoRows ? binary(call("count", { kind: "star" }), ">", { kind: "number", text: "1" }) : undefined,
  };
  const views = aliases.map((alias) => ({
    call: call("explode", column("members")),
    alias: `${alias}_rows`,
    columnAliases: [alias],
  }));
  return {
    ...select,
    hints: undefined,
    items: select.items.flatMap((item) =>
      item.expression.kind === "star" && !item.expression.qualifier ? spelledOut(selfJoin, columns) : item,
    ),
    from: { kind: "derived", query: queryOf(groups), alias: "grouped" },
    lateralViews: [...views, ...(select.lateralViews ?? [])],
    where: and(rest),
  };
}

/** The columns that `*` stood for. An EXCEPT that this ignores changes their number, and the rewrite is dropped. */
function spelledOut({ aliases, merged }: SelfJoin, columns: readonly string[]): ast.SelectItem[] {
  if (merged.length === 0) return aliases.map((alias) => ({ expression: { kind: "star", qualifier: [alias] } }));
  const others = columns.filter((name) => !merged.some(({ parts }) => nameKey(parts[0]) === nameKey(name)));
  return [...merged, ...aliases.flatMap((alias) => others.map((name) => column(alias, name)))].map((expression) => ({
    expression,
  }));
}

/** The `nameKey` of each column that is read through an alias, other than by the keys. */
export function columnsRead(query: ast.Query, { select, aliases, rest }: SelfJoin): ReadonlySet<string> | "all" {
  const outside = mapNodes(query, (node) =>
    node.kind === "select" && node.span === select.span ? { ...select, from: undefined, where: and(rest) } : node,
  );
  const counted = new Set(nodesOfKind(outside, "call").flatMap(({ name, args }) => (name === "count" ? args : [])));
  if (nodesOfKind(outside, "star").some((star) => star.qualifier || !counted.has(star))) return "all";
  const isAlias = (name: string): boolean => aliases.some((alias) => nameKey(alias) === nameKey(name));
  return new Set(
    nodesOfKind(outside, "column").flatMap(({ parts }) =>
      parts.length > 1 && isAlias(parts[0]) ? [nameKey(parts[1])] : [],
    ),
  );
}
