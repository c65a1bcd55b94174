import type { Expression } from "../expression";
import { conjuncts, usesOnly } from "../expression-tree";
import type { Filter, Join, Plan } from "../plan";
import { filter } from "../plan-nodes";
import { outputIds } from "../plan-tree";
import { partition } from "../rewrite/conditions";
import type { Rule, RuleContext } from "../rewrite/context";
import { joinGraph, joinInputs, type Link, linksOf } from "../rewrite/join-graph";
import { bottomUp } from "../rewrite/traverse";

/**
 * In `FROM a, b WHERE a.k = b.k` the WHERE is the join's condition. As in Spark, a part that links two tables is
 * treated as if it stood in an ON, even if it can fail, as a comparison of text with a number can.
 */
export const commaJoins: Rule = {
  name: "comma-joins",
  summary: "Turns a cross join with a WHERE into a join on that condition.",
  apply: (plan, context) => bottomUp(plan, (node) => (node.kind === "filter" ? convert(node, context) : undefined)),
};

function isCrossJoin(plan: Plan): boolean {
  return plan.kind === "join" && plan.type === "inner" && !plan.condition;
}

function convert({ input, condition }: Filter, context: RuleContext): Plan | undefined {
  const parts = conjuncts(condition);
  const placed = new Set<Expression>();
  // A left or mark join outputs every left row, so the filter meets the same ones beneath it.
  function descend(plan: Plan): Plan {
    if (plan.kind !== "join") return plan;
    if (plan.type === "left" || plan.type === "mark") return { ...plan, left: descend(plan.left) };
    return isCrossJoin(plan) ? connect(plan, parts, placed, context) : plan;
  }
  const joined = descend(input);
  return placed.size > 0
    ? filter(
        joined,
        parts.filter((part) => !placed.has(part)),
      )
    : undefined;
}

/** Joins the tables in the written order, except that a table waits until a condition links it to those before. */
function connect(cross: Join, parts: readonly Expression[], placed: Set<Expression>, context: RuleContext): Plan {
  const { inputs, hinted } = joinGraph(cross, isCrossJoin);
  const ids = outputIds(cross);
  // A part that stays above may be the guard of a later one.
  const firstAbove = parts.findIndex((part) => !usesOnly(part, ids));
  const usable = parts.filter(
    (part, index) => usesOnly(part, ids) && (firstAbove < 0 || index < firstAbove || !context.canFail(part)),
  );
  let [links, singles] = partition(linksOf(inputs, usable), (link) => link.inputs.size > 1);
  if (links.length === 0) return cross;

  const guards = singles.filter(({ condition }) => !context.canFail(condition));
  const filtered = inputs.map((input, position) => {
    const own = guards.filter((guard) => guard.inputs.has(position)).map(({ condition }) => condition);
    for (const part of own) placed.add(part);
    const plan = filter(input, own);
    if (hinted.has(input)) hinted.add(plan);
    return plan;
  });

  const waiting = new Set(filtered.keys());
  waiting.delete(0);
  const isReadyWith = (link: Link, next: number): boolean =>
    [...link.inputs].every((position) => position === next || !waiting.has(position));
  let joined = filtered[0];
  while (waiting.size > 0) {
    const candidates = [...waiting];
    const next =
      candidates.find((position) => links.some((link) => link.inputs.has(position) && isReadyWith(link, position))) ??
      candidates[0];
    const [ready, later] = partition(links, (link) => isReadyWith(link, next));
    for (const { condition } of ready) placed.add(condition);
    joined = joinInputs(joined, filtered[next], ready, hinted);
    links = later;
    waiting.delete(next);
  }
  return joined;
}
