import type { Expression } from "../expression";
import { mapOperands, operandsOf } from "../expression-tree";
import type { Plan } from "../plan";
import { mapExpressions } from "../plan-expressions";
import { nodesOf } from "../plan-nodes";
import { inputsOf, mapInputs } from "../plan-tree";

/** Like `mapInputs`, but a node whose inputs are unchanged stays the same object, and so keeps its estimate. */
export function rewriteInputs(plan: Plan, rewrite: (input: Plan) => Plan): Plan {
  const before = inputsOf(plan);
  const rewritten = mapInputs(plan, rewrite);
  return inputsOf(rewritten).every((input, index) => input === before[index]) ? plan : rewritten;
}

/** Offers each node to `rewrite`, inputs first. Undefined leaves the node as it is. */
export function bottomUp(plan: Plan, rewrite: (node: Plan) => Plan | undefined): Plan {
  const node = rewriteInputs(plan, (input) => bottomUp(input, rewrite));
  return rewrite(node) ?? node;
}

/** Offers each node to `rewrite`, and then the inputs of whatever it gives. */
export function topDown(plan: Plan, rewrite: (node: Plan) => Plan | undefined): Plan {
  return rewriteInputs(rewrite(plan) ?? plan, (input) => topDown(input, rewrite));
}

export function rewriteExpression(
  expression: Expression,
  rewrite: (part: Expression) => Expression | undefined,
): Expression {
  const part = mapOperands(expression, (operand) => rewriteExpression(operand, rewrite));
  return rewrite(part) ?? part;
}

/** Rewrites the condition of every filter and join. There, NULL and false mean the same. */
export function rewriteConditions(plan: Plan, rewrite: (condition: Expression) => Expression): Plan {
  return bottomUp(plan, (node) =>
    node.kind === "filter" || node.kind === "join" ? mapExpressions(node, rewrite) : node,
  );
}

/** Putting a column's definition in its place can double an expression at each step, so rules stop at this size. */
const MAX_INLINED_SIZE = 100;

export function isSmall(expression: Expression): boolean {
  const parts = [expression];
  for (const part of parts) {
    if (parts.length > MAX_INLINED_SIZE) return false;
    for (const operand of operandsOf(part)) if (operand.kind !== "literal") parts.push(operand);
  }
  return true;
}

const ORDER_DEPENDENT_AGGREGATES: ReadonlySet<string> = new Set([
  "first",
  "last",
  "min_by",
  "max_by",
  "collect_list",
  "collect_set",
]);
/** Rules that copy a plan may feed each other, so they stop at this many nodes in all the copies. */
const MAX_COPIED_NODES = 2000;

/** Whether the plan may be read `times` times: it is small, and its rows do not depend on the order of work. */
export function isRepeatable(plan: Plan, times: number): boolean {
  const nodes = nodesOf(plan);
  return nodes.length * times <= MAX_COPIED_NODES && !nodes.some(dependsOnOrder);
}

function dependsOnOrder(node: Plan): boolean {
  if (node.kind === "aggregate") return node.aggregates.some(({ name }) => ORDER_DEPENDENT_AGGREGATES.has(name));
  return node.kind === "limit" || node.kind === "window";
}
