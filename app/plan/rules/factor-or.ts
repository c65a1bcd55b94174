import type { Expression } from "../expression";
import { conjuncts, expressionKey } from "../expression-tree";
import { allOf, anyOf, disjuncts } from "../rewrite/conditions";
import type { Rule, RuleContext } from "../rewrite/context";
import { rewriteConditions } from "../rewrite/traverse";

/** `(k AND x) OR (k AND y)` becomes `k AND (x OR y)`, where `k` can be a hash key or move down. */
export const factorOr: Rule = {
  name: "factor-or",
  summary: "Takes a condition that every branch of an OR repeats out of the OR.",
  apply: (plan, context) =>
    rewriteConditions(plan, (condition) => allOf(conjuncts(condition).flatMap((part) => factor(part, context)))),
};

function factor(condition: Expression, context: RuleContext): Expression[] {
  const branches = disjuncts(condition).map(conjuncts);
  if (branches.length === 1 || branches.every((parts) => parts.length === 1)) return [condition];
  const keyed = branches.map((parts) => new Map(parts.map((part) => [expressionKey(part), part])));
  // What opens every branch has nothing before it to guard it, so it may be moved even if it can fail.
  const common = [...keyed[0]].filter(
    ([key, part]) =>
      keyed.every((branch) => branch.has(key)) && (!context.canFail(part) || keyed.every(([[first]]) => first === key)),
  );
  if (common.length === 0) return [condition];
  for (const branch of keyed) for (const [key] of common) branch.delete(key);
  const factors = common.map(([, part]) => part);
  if (keyed.some((branch) => branch.size === 0)) return factors;
  return [...factors, anyOf(keyed.map((branch) => allOf([...branch.values()])))];
}
