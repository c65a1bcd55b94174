import type { Span } from "../../../errors";
import type * as ast from "../../../sql/ast";
import { findParts } from "./expressions";

/** Thrown while reading, at the first part of a query that the builder has no picture for. */
export class Undrawable extends Error {
  readonly span?: Span;

  constructor(part: string, node?: ast.Located) {
    super(`The builder cannot draw ${part}.`);
    this.span = node?.span;
  }
}

/** A subquery can name the cards around it, so no edit to them would be safe. */
export function rejectSubqueries(expression: ast.Expression): void {
  const [subquery] = findParts(expression, (part) => "query" in part);
  if (subquery) throw new Undrawable("a subquery inside a condition or a column", subquery);
}
