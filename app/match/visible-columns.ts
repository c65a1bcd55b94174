/** Just enough of SQL's naming rules to tell which side of a join an expression reads. */
import type { Field } from "../columns/types";
import { nameKey } from "../plan/catalog";
import type * as ast from "../sql/ast";
import { call, column } from "../sql/build";
import { visitNodes } from "../sql/walk";
import { type Leaf, leavesOf, qualifierOf } from "./list-joins";
import type { Side } from "./report-types";

export type LeafFields = ReadonlyMap<Leaf, readonly Field[]>;

/** A column that `*` gives, with an expression that names it beyond doubt. */
export interface VisibleColumn {
  readonly name: string;
  readonly expression: ast.Expression;
}

export function visibleColumns(relation: ast.Relation, fields: LeafFields): VisibleColumn[] {
  if (relation.kind !== "join") {
    const qualifier = qualifierOf(relation);
    const path = qualifier === undefined ? [] : [qualifier];
    return (fields.get(relation) ?? []).map(({ name }) => ({ name, expression: column(...path, name) }));
  }
  const left = visibleColumns(relation.left, fields);
  const right = visibleColumns(relation.right, fields);
  const pairs = pairByName(relation, left, right);
  const merged = pairs.map(([first, second]) => {
    if (relation.type !== "full") return relation.type === "right" ? second : first;
    return { name: first.name, expression: call("coalesce", first.expression, second.expression) };
  });
  const paired = new Set(pairs.flat());
  const others = relation.type === "semi" || relation.type === "anti" ? left : [...left, ...right];
  return [...merged, ...others.filter((other) => !paired.has(other))];
}

/** What USING or NATURAL compares. */
export function namedEqualities(join: ast.Join, fields: LeafFields): ast.Binary[] {
  const pairs = pairByName(join, visibleColumns(join.left, fields), visibleColumns(join.right, fields));
  return pairs.map(([left, right]) => ({
    kind: "binary",
    operator: "=",
    left: left.expression,
    right: right.expression,
  }));
}

/** Tells which sides an expression reads. A subquery, or a name of neither side, reads "elsewhere". */
export function sideReader(
  join: ast.Join,
  fields: LeafFields,
): (expression: ast.Expression) => Set<Side | "elsewhere"> {
  const qualified = new Map<string, Side>();
  const plain = new Map<string, Side>();
  for (const side of ["right", "left"] as const) {
    for (const { name } of visibleColumns(join[side], fields)) plain.set(nameKey(name), side);
    for (const leaf of leavesOf(join[side])) {
      for (const { name } of fields.get(leaf) ?? []) qualified.set(pathKey([qualifierOf(leaf) ?? "", name]), side);
    }
  }
  // On a cluster a catalog and a database may stand before the table.
  const sideOf = (parts: readonly string[]): Side | undefined =>
    qualified.get(pathKey(parts)) ?? plain.get(nameKey(parts[0])) ?? qualified.get(pathKey(parts.slice(-2)));
  return (expression) => sidesRead(expression, sideOf);
}

/** `sideOf` tells a column's side from the parts of its name. */
export function sidesRead(
  expression: ast.Expression,
  sideOf: (parts: readonly string[]) => Side | undefined,
): Set<Side | "elsewhere"> {
  const sides = new Set<Side | "elsewhere">();
  visitNodes(expression, (node) => {
    if (node.kind === "column") sides.add(sideOf(node.parts) ?? "elsewhere");
    if (node.kind === "query") sides.add("elsewhere");
    return node.kind !== "query";
  });
  return sides;
}

function pathKey(parts: readonly string[]): string {
  return JSON.stringify(parts.slice(0, 2).map(nameKey));
}

function pairByName(
  { using, natural }: ast.Join,
  left: readonly VisibleColumn[],
  right: readonly VisibleColumn[],
): [VisibleColumn, VisibleColumn][] {
  const names = natural ? left.map(({ name }) => name) : (using ?? []).map(({ parts }) => parts[0]);
  return names.flatMap((name) => {
    const [first, second] = [left, right].map((side) => side.find((known) => nameKey(known.name) === nameKey(name)));
    return first && second ? [[first, second] as [VisibleColumn, VisibleColumn]] : [];
  });
}
