/** Shorthands for programs that write SQL as a tree. */
import type * as ast from "./ast";

export function column(...parts: string[]): ast.Column {
  return { kind: "column", parts };
}

export function call(name: string, ...args: ast.Expression[]): ast.Call {
  return { kind: "call", name, args };
}

export function binary(left: ast.Expression, operator: ast.BinaryOperator, right: ast.Expression): ast.Binary {
  return { kind: "binary", operator, left, right };
}

export function and(operands: readonly ast.Expression[]): ast.Expression | undefined {
  return operands.length > 1 ? { kind: "logical", operator: "and", operands } : operands[0];
}

export function or(operands: readonly ast.Expression[]): ast.Expression | undefined {
  return operands.length > 1 ? { kind: "logical", operator: "or", operands } : operands[0];
}

/** The parts of `a AND b AND c`. */
export function conjuncts(condition: ast.Expression | undefined): ast.Expression[] {
  if (!condition) return [];
  return condition.kind === "logical" && condition.operator === "and"
    ? condition.operands.flatMap(conjuncts)
    : [condition];
}

export function queryOf(body: ast.QueryBody): ast.Query {
  return body.kind === "query" ? body : { kind: "query", body };
}
