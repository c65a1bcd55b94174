import { conjuncts } from "../expression-tree";
import type { Filter, Plan } from "../plan";
import { extend, filter } from "../plan-nodes";
import { argsOf, FALSE, TRUE } from "../rewrite/conditions";
import type { Rule } from "../rewrite/context";
import { bottomUp } from "../rewrite/traverse";

/** A filter on whether a subquery found a row needs no column to say so: the join itself can drop the other rows. */
export const markToSemi: Rule = {
  name: "mark-to-semi",
  summary: "Turns a filter on EXISTS or IN into a semi or anti join.",
  apply: (plan) => bottomUp(plan, (node) => (node.kind === "filter" ? convert(node) : undefined)),
};

function convert({ input, condition }: Filter): Plan | undefined {
  if (input.kind !== "join" || !input.markColumn) return undefined;
  const { markColumn, ...join } = input;
  const parts = conjuncts(condition);
  for (const part of parts) {
    const [tested] = argsOf(part, "not") ?? [part];
    if (tested.kind !== "column" || tested.id !== markColumn.id) continue;
    const found = tested === part;
    const marked = extend({ ...join, type: found ? "semi" : "anti" }, [
      { column: markColumn, expression: found ? TRUE : FALSE },
    ]);
    return filter(
      marked,
      parts.filter((other) => other !== part),
    );
  }
  return undefined;
}
