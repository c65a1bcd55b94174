import { BIGINT, isInteger } from "../../columns/types";
import type * as ast from "../../sql/ast";
import type { Expression } from "../expression";
import { literal } from "../expression-tree";
import { castTo } from "../functions";
import { bindExpression } from "./bind-expression";
import { type Context, invalidQuery } from "./context";
import type { Scope } from "./scope";

const ARITHMETIC = new Map<string, (a: bigint, b: bigint) => bigint | undefined>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["div", (a, b) => (b === 0n ? undefined : a / b)],
  ["negative", (a) => -a],
]);

/** A place where no column is in reach. */
export function constantScope(context: Context, clause: string): Scope {
  return { context: { ...context, correlation: undefined }, clause, input: [] };
}

/** A number that shapes the plan, and so must be known before anything runs. */
export function bindWholeNumber(node: ast.Expression, context: Context, clause: string): bigint {
  const value = wholeNumber(bindExpression(node, constantScope(context, clause)));
  if (value === undefined) throw invalidQuery(`${clause} takes a constant whole number.`, node.span);
  return value;
}

/** The position that a bare INT stands for in GROUP BY and ORDER BY, counted from 0. */
export function ordinal(node: ast.Expression, itemCount: number, clause: string): number | undefined {
  if (node.kind !== "number" || node.suffix || !/^-?\d{1,9}$/.test(node.text)) return undefined;
  const position = Number(node.text);
  if (position >= 1 && position <= itemCount) return position - 1;
  throw invalidQuery(
    `${clause} ${position} is no position in the select list, which has 1 to ${itemCount}.`,
    node.span,
  );
}

/** Works out integer arithmetic on literals, for a place that takes only a literal. */
export function foldWholeNumber(expression: Expression): Expression {
  const value = wholeNumber(expression);
  if (value === undefined || value !== BigInt.asIntN(64, value)) return expression;
  return castTo(literal(value, BIGINT), expression.type, "implicit");
}

export function wholeNumber(expression: Expression): bigint | undefined {
  if (!isInteger(expression.type)) return undefined;
  if (expression.kind === "literal") {
    return expression.value === null ? undefined : BigInt(expression.value as number | bigint);
  }
  if (expression.kind === "cast") return wholeNumber(expression.operand);
  if (expression.kind !== "call") return undefined;
  const values = expression.args.map(wholeNumber);
  if (!values.every((value) => value !== undefined)) return undefined;
  return ARITHMETIC.get(expression.name)?.(values[0], values[1]);
}
