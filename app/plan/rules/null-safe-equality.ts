import type { Expression } from "../expression";
import { call, conjuncts, expressionKey } from "../expression-tree";
import { allOf, anyOf, argsOf, disjuncts } from "../rewrite/conditions";
import type { Rule } from "../rewrite/context";
import { rewriteConditions } from "../rewrite/traverse";

/** `a = b OR (a IS NULL AND b IS NULL)` becomes `a <=> b`, which a join can hash. */
export const nullSafeEquality: Rule = {
  name: "null-safe-equality",
  summary: "Reads `a = b OR (a IS NULL AND b IS NULL)` as the hash key `a <=> b`.",
  apply: (plan) => rewriteConditions(plan, merge),
};

function merge(condition: Expression): Expression {
  const parts = argsOf(condition, "and");
  if (parts) return allOf(parts.map(merge));
  if (!argsOf(condition, "or")) return condition;
  const choices = disjuncts(condition).map(merge);
  const bothNull = new Map(choices.flatMap((choice) => nullTestKey(choice).map((key) => [key, choice] as const)));
  if (bothNull.size === 0) return anyOf(choices);
  const absorbed = new Set<Expression>();
  const merged = choices.map((choice) => {
    const operands = argsOf(choice, "=");
    const nullTest = operands && bothNull.get(pairKey(operands));
    if (!nullTest) return choice;
    absorbed.add(nullTest);
    return call("<=>", operands);
  });
  return anyOf(merged.filter((choice) => !absorbed.has(choice)));
}

/** The key of `a` and `b`, if the condition is `a IS NULL AND b IS NULL`. */
function nullTestKey(condition: Expression): string[] {
  const parts = conjuncts(condition);
  const tested = parts.flatMap((part) => argsOf(part, "isnull") ?? []);
  return parts.length === 2 && tested.length === 2 ? [pairKey(tested)] : [];
}

function pairKey(operands: readonly Expression[]): string {
  return operands
    .map((operand) => expressionKey(withoutCasts(operand)))
    .sort()
    .join();
}

/** Only try_cast makes a NULL of something else. */
function withoutCasts(expression: Expression): Expression {
  return expression.kind === "cast" && expression.mode !== "try" ? withoutCasts(expression.operand) : expression;
}
