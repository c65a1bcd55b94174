import { MortiseError, type Span } from "../../errors";
import type * as ast from "../../sql/ast";
import { type Node, sameSpan, visitNodes } from "../../sql/walk";
import { type BoundQuery, bindQuery } from "../bind/bind-query";
import type { Catalog } from "../catalog";
import type { Plan } from "../plan";

export interface Advice {
  readonly kind: "self-join" | "outer-join-filtered" | "not-in-nulls" | "cross-join";
  readonly title: string;
  readonly message: string;
  readonly span?: Span;
  /** An equivalent query, where the advice is about a rewrite. */
  readonly sql?: string;
}

/** A query under review. */
export interface Subject {
  readonly query: ast.Query;
  readonly catalog: Catalog;
  /** Bound, and otherwise as written. */
  readonly plan: Plan;
}

export function nodesOfKind<Kind extends Node["kind"]>(tree: Node, kind: Kind): Extract<Node, { kind: Kind }>[] {
  const found: Node[] = [];
  visitNodes(tree, (node) => node.kind !== kind || found.push(node));
  return found as Extract<Node, { kind: Kind }>[];
}

/** The join as it was written. A join that stands for a subquery, or comes from a view, has none. */
export function writtenJoin({ query }: Subject, span: Span | undefined): ast.Join | undefined {
  return nodesOfKind(query, "join").find((join) => sameSpan(join.span, span));
}

/** Binds a query that was made from the subject's and may read its WITH tables. Undefined if it is not valid. */
export function tryBind({ query, catalog }: Subject, part: ast.Query): BoundQuery | undefined {
  try {
    return bindQuery({ kind: "query", with: query.with, recursive: query.recursive, body: part }, catalog);
  } catch (error) {
    if (error instanceof MortiseError) return undefined;
    throw error;
  }
}

/** What to call a side of a join in a sentence. */
export function relationName(relation: ast.Relation): string {
  if (relation.kind === "join") return `${relationName(relation.left)} and ${relationName(relation.right)}`;
  return relation.alias ?? (relation.kind === "table" ? relation.name : "the subquery");
}
