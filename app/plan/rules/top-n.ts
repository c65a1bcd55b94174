import type { Plan } from "../plan";
import type { Rule } from "../rewrite/context";
import { bottomUp } from "../rewrite/traverse";

export const topN: Rule = {
  name: "top-n",
  summary: "Keeps only the first rows while sorting for a LIMIT.",
  apply: (plan) =>
    bottomUp(plan, (node) =>
      node.kind === "limit" && node.count < Infinity
        ? { ...node, input: limitSort(node.input, node.offset + node.count) }
        : undefined,
    ),
};

function limitSort(plan: Plan, limit: number): Plan {
  if (plan.kind === "project") return { ...plan, input: limitSort(plan.input, limit) };
  return plan.kind === "sort" ? { ...plan, limit: Math.min(limit, plan.limit ?? limit) } : plan;
}
