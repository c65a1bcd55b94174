import type { Expression } from "../expression";
import { conjuncts, expressionKey, substitute, usesOnly } from "../expression-tree";
import type { Join, Plan } from "../plan";
import { filter } from "../plan-nodes";
import { equalMeansSame } from "../rewrite/conditions";
import type { Rule, RuleContext } from "../rewrite/context";
import { joinKeys, keepsUnmatched } from "../rewrite/joins";
import { topDown } from "../rewrite/traverse";
import type { Side } from "../sides";
import { otherSide, SIDES } from "../sides";

/** From `a.k = b.k` and `a.k < 100` follows `b.k < 100`, so the other side can be filtered before the join too. */
export const copyKeyFilters: Rule = {
  name: "copy-key-filters",
  summary: "Applies a filter on a join key to both sides.",
  apply: (plan, context) =>
    topDown(plan, (node) => {
      if (node.kind !== "join") return undefined;
      const [left, right] = SIDES.map((side) => filter(node[side], impliedFor(side, node, context)));
      return left === node.left && right === node.right ? undefined : { ...node, left, right };
    }),
};

function conditionsOn(plan: Plan): Expression[] {
  return plan.kind === "filter" ? [...conjuncts(plan.condition), ...conditionsOn(plan.input)] : [];
}

function impliedFor(side: Side, join: Join, context: RuleContext): Expression[] {
  const conditions = conditionsOn(join[otherSide(side)]);
  if (conditions.length === 0 || keepsUnmatched(join.type, side)) return [];
  const equals = new Map(
    joinKeys(join).keys.flatMap((key) => {
      const known = key[otherSide(side)];
      return known.kind === "column" && key[side].kind === "column" && equalMeansSame(known)
        ? [[known.id, key[side]]]
        : [];
    }),
  );
  const ids = new Set(equals.keys());
  const present = new Set(conditionsOn(join[side]).map(expressionKey));
  return conditions
    .filter((condition) => usesOnly(condition, ids))
    .map((condition) => substitute(condition, equals))
    .filter((condition) => !context.canFail(condition) && !present.has(expressionKey(condition)));
}
