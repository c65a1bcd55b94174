import { rejectsNulls } from "../analysis/nulls";
import type { Expression } from "../expression";
import { conjuncts } from "../expression-tree";
import type { Filter, Plan } from "../plan";
import { extend, filter } from "../plan-nodes";
import { outputColumns, outputIds } from "../plan-tree";
import { argsOf } from "../rewrite/conditions";
import type { Rule } from "../rewrite/context";
import { padded, swapSides } from "../rewrite/joins";
import { bottomUp } from "../rewrite/traverse";

/** `a LEFT JOIN b ON a.k = b.k WHERE b.k IS NULL` wants only the rows without a match, so no pair need be made. */
export const outerToAnti: Rule = {
  name: "outer-to-anti",
  summary: "Turns an outer join that is filtered to its unmatched rows into an anti join.",
  apply: (plan) => bottomUp(plan, (node) => (node.kind === "filter" ? convert(node) : undefined)),
};

function convert({ input, condition }: Filter): Plan | undefined {
  if (input.kind !== "join" || (input.type !== "left" && input.type !== "right")) return undefined;
  const join = input.type === "left" ? input : swapSides(input);
  const rightIds = outputIds(join.right);
  function excludesMatches(part: Expression): boolean {
    const [tested] = argsOf(part, "isnull") ?? [];
    if (tested?.kind !== "column" || !rightIds.has(tested.id) || !join.condition) return false;
    return rejectsNulls(join.condition, new Set([tested.id]));
  }
  const parts = conjuncts(condition);
  if (!parts.some(excludesMatches)) return undefined;
  const unmatched = extend({ ...join, type: "anti" }, padded(outputColumns(join.right)));
  return filter(
    unmatched,
    parts.filter((part) => !excludesMatches(part)),
  );
}
