import { isNested } from "../../columns/types";
import { MortiseError } from "../../errors";
import type { Case, Expression } from "../expression";
import { literal, operandsOf } from "../expression-tree";
import { mapExpressions } from "../plan-expressions";
import type { Rule, RuleContext } from "../rewrite/context";
import { bottomUp, rewriteExpression } from "../rewrite/traverse";

/** `x > 24 * 7` becomes `x > 168`. A constant that fails is left in place, since no row may ever reach it. */
export const foldConstants: Rule = {
  name: "fold-constants",
  summary: "Computes constant expressions once.",
  apply: (plan, context) =>
    bottomUp(plan, (node) =>
      node.kind === "values"
        ? node
        : mapExpressions(node, (expression) => rewriteExpression(expression, (part) => fold(part, context))),
    ),
};

/** A plan is copied to every thread, so it holds no large values. */
const MAX_FOLDED_LENGTH = 1000;

function fold(expression: Expression, { evaluateConstant }: RuleContext): Expression | undefined {
  if (expression.kind === "case") return foldCase(expression);
  if (!evaluateConstant || expression.kind === "column" || expression.kind === "literal" || isNested(expression.type))
    return undefined;
  if (!operandsOf(expression).every(({ kind }) => kind === "literal")) return undefined;
  try {
    const value = evaluateConstant(expression);
    return typeof value === "string" && value.length > MAX_FOLDED_LENGTH ? undefined : literal(value, expression.type);
  } catch (error) {
    if (error instanceof MortiseError) return undefined;
    throw error;
  }
}

function foldCase(expression: Case): Expression {
  const possible = expression.branches.filter(({ when }) => when.kind !== "literal" || when.value === true);
  const certain = possible.findIndex(({ when }) => when.kind === "literal");
  const branches = certain < 0 ? possible : possible.slice(0, certain);
  const otherwise = certain < 0 ? expression.otherwise : possible[certain].result;
  return branches.length === 0 ? otherwise : { ...expression, branches, otherwise };
}
