import { BIGINT, DOUBLE, isInteger } from "../../columns/types";
import type { Expression } from "../expression";
import { conjuncts, expressionKey, literal } from "../expression-tree";
import { castTo, resolveFunction } from "../functions";
import type { Join } from "../plan";
import { outputIds } from "../plan-tree";
import { allOf, argsOf, asDifference, literalComparison, sidedComparison } from "../rewrite/conditions";
import type { Rule, RuleContext } from "../rewrite/context";
import { bottomUp } from "../rewrite/traverse";

/** `abs(a.t - b.t) <= 5` and `datediff(b.d, a.d) < 7` mix the sides. As bounds on one side, they are found by sorting. */
export const differenceToRange: Rule = {
  name: "difference-to-range",
  summary: "Reads a limit on the difference between two sides as a range, which sorting answers.",
  apply: (plan, context) =>
    bottomUp(plan, (node) => {
      if (node.kind !== "join" || !node.condition) return undefined;
      const parts = conjuncts(node.condition).map((part) => asBounds(part, node, context) ?? [part]);
      return { ...node, condition: allOf(parts.flat()) };
    }),
};

/** More than the relative rounding error of one subtraction. */
const DOUBLE_MARGIN = 2 ** -50;
const UPPER_LIMITS = ["<", "<=", "="];

function asBounds(condition: Expression, join: Join, context: RuleContext): Expression[] | undefined {
  const bounds = boundsIn(condition, join);
  if (!bounds || context.canFail(allOf([condition, ...bounds]))) return undefined;
  const [leftIds, rightIds] = [outputIds(join.left), outputIds(join.right)];
  return bounds.every((bound) => bound === condition || sidedComparison(bound, leftIds, rightIds)) ? bounds : undefined;
}

function boundsIn(condition: Expression, join: Join): Expression[] | undefined {
  const comparison = literalComparison(condition);
  if (comparison?.right.kind !== "literal" || comparison.right.value === null) return undefined;
  const { operator, left, right: limit } = comparison;
  const [magnitude] = argsOf(left, "abs") ?? [];
  const operands = asDifference(magnitude ?? left);
  if (!operands || operator === "<>" || operator === "<=>" || (magnitude && operator !== "<" && operator !== "<="))
    return undefined;

  if (left.type.kind === "double") {
    // Doubles round, so the bounds are a little wide, and the condition stays to settle the edges.
    const value = Number(limit.value);
    const margin = Math.abs(value) * DOUBLE_MARGIN;
    if (!Number.isFinite(Math.abs(value) + margin)) return undefined;
    const [low, high] = [literal(value - margin, DOUBLE), literal(value + margin, DOUBLE)];
    if (magnitude) return [...within(operands, "<=", high), condition];
    const above = !operator.startsWith("<") && rulesOutNaN(left, join) ? [shifted(operands, ">=", "+", low)] : [];
    const below = UPPER_LIMITS.includes(operator) ? [shifted(operands, "<=", "+", high)] : [];
    return [...above, ...below, condition];
  }
  const exact = isInteger(left.type) ? operands.map((operand) => castTo(operand, BIGINT, "implicit")) : operands;
  return magnitude ? within(exact, operator, limit) : [shifted(exact, operator, "+", limit)];
}

/** NaN is the largest double, so `1 - NaN > 0` holds though `1 > NaN` does not. A finite upper limit excludes it. */
function rulesOutNaN(difference: Expression, join: Join): boolean {
  return conjuncts(join.condition).some((part) => {
    const limit = literalComparison(part);
    if (limit?.right.kind !== "literal" || !Number.isFinite(limit.right.value)) return false;
    return UPPER_LIMITS.includes(limit.operator) && expressionKey(limit.left) === expressionKey(difference);
  });
}

function within(operands: readonly Expression[], operator: string, limit: Expression): Expression[] {
  return [shifted(operands, operator.replace("<", ">"), "-", limit), shifted(operands, operator, "+", limit)];
}

/** `x operator y ± limit`. */
function shifted([x, y]: readonly Expression[], operator: string, sign: "+" | "-", limit: Expression): Expression {
  return resolveFunction(operator, [x, resolveFunction(sign, [y, limit])]);
}
