import type { ColumnId, Expression } from "../expression";
import { conjuncts } from "../expression-tree";
import type { Filter, Plan } from "../plan";
import { literalComparison } from "../rewrite/conditions";
import type { Rule } from "../rewrite/context";
import { bottomUp } from "../rewrite/traverse";

/** Under `row_number() OVER (...) <= 2`, a partition need not be sorted past its second row. The filter stays. */
export const topNPerGroup: Rule = {
  name: "top-n-per-group",
  summary: "Keeps only the first rows of each partition for a filter on row_number or rank.",
  apply: (plan) => bottomUp(plan, (node) => (node.kind === "filter" ? limitWindow(node) : undefined)),
};

function limitWindow(filter: Filter): Plan | undefined {
  const window = filter.input;
  if (window.kind !== "window" || window.calls.length !== 1 || !["row_number", "rank"].includes(window.calls[0].name))
    return undefined;
  const limit = conjuncts(filter.condition).reduce(
    (least, part) => Math.min(least, highestAllowed(part, window.calls[0].column.id)),
    Infinity,
  );
  return limit >= 1 && limit < Infinity ? { ...filter, input: { ...window, limit } } : undefined;
}

function highestAllowed(condition: Expression, rowNumber: ColumnId): number {
  const comparison = literalComparison(condition);
  if (comparison?.left.kind !== "column" || comparison.left.id !== rowNumber) return Infinity;
  const { operator, right } = comparison;
  if (right.kind !== "literal" || typeof right.value !== "number" || !["<", "<=", "="].includes(operator))
    return Infinity;
  return operator === "<" ? right.value - 1 : right.value;
}
