import type { Span } from "../errors";
import type * as ast from "./ast";

/** Parts of a node that need no `kind`, since only one thing can stand in their place. */
type Part =
  | ast.WindowFrame
  | ast.NamedWindow
  | ast.CaseBranch
  | ast.SelectItem
  | ast.OrderItem
  | ast.CommonTable
  | ast.LateralView
  | ast.TableName
  | ast.Hint
  | ast.IntervalPart;

export type Node =
  | ast.Statement
  | ast.QueryBody
  | ast.Relation
  | ast.Expression
  | ast.GroupingSets
  | ast.WindowSpec
  | ast.FrameBound
  | (Part & ast.Located & { readonly kind?: undefined });

/** Every object in a tree is a node, except a span and the type of a cast. */
function holdsNodes(key: string, value: unknown): value is object {
  return typeof value === "object" && value !== null && key !== "span" && key !== "type";
}

export function childNodes(node: Node): Node[] {
  const children = Object.entries(node).flatMap(([key, value]) => (holdsNodes(key, value) ? [value] : []));
  return children.flat(2).filter((child): child is Node => typeof child === "object");
}

/** Visits parents before children, subqueries too. Return false to skip what is below a node. */
export function visitNodes(tree: Node, visit: (node: Node) => unknown): void {
  if (visit(tree) === false) return;
  for (const child of childNodes(tree)) visitNodes(child, visit);
}

function mapChildren<T extends Node>(node: T, map: (child: Node) => Node): T {
  function mapValue(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(mapValue);
    return typeof value === "object" ? map(value as Node) : value;
  }
  const entries = Object.entries(node).map(([key, value]) => [key, holdsNodes(key, value) ? mapValue(value) : value]);
  return Object.fromEntries(entries) as T;
}

/** Rebuilds a tree from the leaves up, subqueries too. `map` must return a node that can stand in the same place. */
export function mapNodes<T extends Node>(tree: T, map: (node: Node) => Node): T {
  return map(mapChildren(tree, (child) => mapNodes(child, map))) as T;
}

/** Nodes that only hold the expressions of a CASE, a struct or a window. */
function isHolder(node: Node): boolean {
  return !node.kind || ["window", "preceding", "following"].includes(node.kind);
}

/** Nodes inside an expression that hold none of its operands. */
function isClosed(node: Node): boolean {
  return ["query", "windowName", "unbounded", "current"].includes(node.kind ?? "");
}

function operandsWithin(node: Node): ast.Expression[] {
  return childNodes(node).flatMap((child) => {
    if (isClosed(child)) return [];
    return isHolder(child) ? operandsWithin(child) : [child as ast.Expression];
  });
}

/** The expressions directly inside one, those of its FILTER and OVER too, but nothing inside a subquery. */
export function subexpressions(expression: ast.Expression): ast.Expression[] {
  return operandsWithin(expression);
}

/** Replaces what `subexpressions` lists. */
export function mapSubexpressions(
  expression: ast.Expression,
  map: (operand: ast.Expression) => ast.Expression,
): ast.Expression {
  function mapChild(child: Node): Node {
    if (isClosed(child)) return child;
    return isHolder(child) ? mapChildren(child, mapChild) : map(child as ast.Expression);
  }
  return mapChildren(expression, mapChild);
}

/** Also drops keys that are undefined and orders the rest, so that equal trees are equal as JSON. */
export function withoutSpans<T extends Node>(tree: T): T {
  return mapNodes(tree, (node) => {
    const entries = Object.entries(node).filter(([key, value]) => key !== "span" && value !== undefined);
    return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1))) as Node;
  });
}

/** Equal for equal trees, wherever in a text they stand. */
export function treeKey(tree: Node): string {
  return JSON.stringify(withoutSpans(tree));
}

export function sameTree(a: Node, b: Node): boolean {
  return treeKey(a) === treeKey(b);
}

export function sameSpan(a: Span | undefined, b: Span | undefined): boolean {
  return a !== undefined && a.start === b?.start && a.end === b.end;
}
