import { rejectsNulls } from "../analysis/nulls";
import type { Expression } from "../expression";
import { conjuncts } from "../expression-tree";
import type { Join, JoinType, Plan } from "../plan";
import { outputIds } from "../plan-tree";
import type { Rule } from "../rewrite/context";
import { isPadded, keepsUnmatched } from "../rewrite/joins";
import { rewriteInputs } from "../rewrite/traverse";
import type { Side } from "../sides";
import { SIDES } from "../sides";

/** In `a LEFT JOIN b ... WHERE b.x > 0` no padded row survives, so the join is an inner one, which can be reordered. */
export const outerToInner: Rule = {
  name: "outer-to-inner",
  summary: "Drops the outer part of a join when a later condition removes every NULL-padded row.",
  apply: (plan) => narrow(plan, []),
};

/** `later` holds conditions that every output row of `plan` must pass further up. */
function narrow(plan: Plan, later: readonly Expression[]): Plan {
  if (plan.kind === "join") {
    const type = narrowedType(plan, later);
    const [left, right] = SIDES.map((side) =>
      narrow(plan[side], keepsUnmatched(type, side) ? later : [...later, ...conjuncts(plan.condition)]),
    );
    return { ...plan, type, left, right };
  }
  const passed = plan.kind === "filter" ? [...later, plan.condition] : plan.kind === "project" ? later : [];
  return rewriteInputs(plan, (input) => narrow(input, passed));
}

function narrowedType(join: Join, later: readonly Expression[]): JoinType {
  if (!SIDES.some((side) => isPadded(join.type, side))) return join.type;
  function staysPadded(side: Side): boolean {
    const ids = outputIds(join[side]);
    return isPadded(join.type, side) && !later.some((condition) => rejectsNulls(condition, ids));
  }
  if (staysPadded("left")) return staysPadded("right") ? "full" : "right";
  return staysPadded("right") ? "left" : "inner";
}
