/**
 * The parser bounds one statement's tree, but views and WITH tables are written out at each use, so a short text can
 * stand for a plan of any size. Every later stage walks a plan by recursion, on a worker's small stack.
 */

import { MortiseError, type Span } from "../../errors";
import { formatCount } from "../../wording";
import type { Expression } from "../expression";
import { operandsOf } from "../expression-tree";
import type { Plan } from "../plan";
import { expressionsOf } from "../plan-expressions";
import { inputsOf } from "../plan-tree";
import type { Statement } from "./context";

const MAX_RELATIONS = 20_000;
const MAX_COLUMNS = 1_000_000;
/** Of binding itself, in `LEVELS`. */
const MAX_NESTING = 1000;
/** Of a path through the plan, in `LEVELS`. */
const MAX_PLAN_DEPTH = 1500;
/** `CASE x WHEN` and BETWEEN repeat an operand, which multiplies where they nest. */
const MAX_EXPRESSION_SIZE = 250_000;

/** Roughly how much of the stack each takes. */
export const LEVELS = { query: 5, join: 2, node: 3, expression: 3 };

interface Extent {
  readonly size: number;
  readonly depth: number;
}

const LEAF: Extent = { size: 1, depth: 0 };
const extents = new WeakMap<Expression, Extent>();
const depths = new WeakMap<Plan, number>();

export function countColumn(statement: Statement): number {
  if (statement.columnCount >= MAX_COLUMNS) throw tooLarge(`has over ${formatCount(MAX_COLUMNS)} columns`);
  return statement.columnCount++;
}

export function countRelations(statement: Statement, count: number, span?: Span): void {
  statement.relationCount += count;
  if (statement.relationCount > MAX_RELATIONS) throw tooLarge(`reads over ${formatCount(MAX_RELATIONS)} tables`, span);
}

/** Goes so many levels deeper, or back up by a negative number. */
export function descend(statement: Statement, levels: number, span: Span | undefined): void {
  statement.nesting += levels;
  if (statement.nesting > MAX_NESTING) throw tooLarge("is nested too deeply", span);
}

export function checkExpression(expression: Expression, span: Span | undefined): Expression {
  if (extentOf(expression).size <= MAX_EXPRESSION_SIZE) return expression;
  const message =
    "This expression is too large once its repeated parts are written out. Give an inner part a name with AS.";
  throw new MortiseError("LIMIT_EXCEEDED", message, { span });
}

export function checkPlan(plan: Plan, span: Span | undefined): void {
  const unmeasured = [plan];
  for (const node of unmeasured) for (const input of inputsOf(node)) if (!depths.has(input)) unmeasured.push(input);
  for (const node of unmeasured.reverse()) {
    const below = inputsOf(node).reduce((most, input) => Math.max(most, depths.get(input) ?? 0), 0);
    const own = expressionsOf(node).reduce((most, expression) => Math.max(most, extentOf(expression).depth), 0);
    const depth = below + LEVELS.node + LEVELS.expression * Math.max(0, own - 2);
    if (depth > MAX_PLAN_DEPTH) throw tooLarge("takes too many steps in a row", span);
    depths.set(node, depth);
  }
}

function extentOf(expression: Expression): Extent {
  if (expression.kind === "column" || expression.kind === "literal") return LEAF;
  let extent = extents.get(expression);
  if (!extent) {
    extent = operandsOf(expression)
      .map(extentOf)
      .reduce((all, { size, depth }) => ({ size: all.size + size, depth: Math.max(all.depth, depth + 1) }), LEAF);
    extents.set(expression, extent);
  }
  return extent;
}

function tooLarge(problem: string, span?: Span): MortiseError {
  const message = `With its views and WITH tables written out, the query ${problem}. Store a part of it with CREATE TABLE ... AS.`;
  return new MortiseError("LIMIT_EXCEEDED", message, { span });
}
