import { BOOLEAN } from "../../columns/types";
import type { Expression } from "../expression";
import { call, conjuncts, reference, usesOnly } from "../expression-tree";
import { splitJoinCondition } from "../join-condition";
import type { Join, Plan } from "../plan";
import { extend, filter } from "../plan-nodes";
import { outputIds } from "../plan-tree";
import { allOf, anyOf, argsOf, disjuncts, FALSE, sidedComparison } from "../rewrite/conditions";
import type { Rule, RuleContext } from "../rewrite/context";
import { join, keepsUnmatched, stack, swapSides, testsExistence, testsManyPairs } from "../rewrite/joins";
import { bottomUp, isRepeatable } from "../rewrite/traverse";
import { SIDES } from "../sides";

/**
 * `ON a.email = b.email OR a.phone = b.phone` has no one key to hash on, but each branch has. The pairs are those of
 * a join per branch, each less what the branches before it found. The unmatched rows are those that an anti join
 * per branch leaves.
 */
export const orJoin: Rule = {
  name: "or-join",
  summary: "Runs a join on an OR of equalities as one hash join per branch.",
  apply: (plan, context) => bottomUp(plan, (node) => (node.kind === "join" ? split(node, context) : undefined)),
};

const MAX_BRANCHES = 16;
/** Testing every pair is as quick when a side has fewer rows than this. */
const MIN_ROWS = 16;

function split(original: Join, context: RuleContext): Plan | undefined {
  const parts = conjuncts(original.condition);
  const choice = parts.find((part) => branchesOf(part).length > 1 && isHashable(part, original, context));
  if (!choice || !testsManyPairs(original, MIN_ROWS, context.estimates)) return undefined;
  const branches = branchesOf(choice);
  if (!SIDES.every((side) => isRepeatable(original[side], 3 * branches.length))) return undefined;
  // A branch takes the place of the OR, so that it guards what follows it as before.
  const conditions = branches.map((branch) => parts.flatMap((part) => (part === choice ? conjuncts(branch) : [part])));
  if (testsExistence(original)) return testEach(original, conditions, context);

  const matched = conditions.map((condition, index) => {
    const isNew = branches.slice(0, index).map((earlier) => call("not", [call("coalesce", [earlier, FALSE])]));
    return { ...original, type: "inner" as const, condition: allOf([...condition, ...isNew]) };
  });
  const unmatched = SIDES.filter((side) => keepsUnmatched(original.type, side)).map((side) =>
    testEach({ ...(side === "left" ? original : swapSides(original)), type: "anti" }, conditions, context),
  );
  return stack(original, [...matched, ...unmatched], context);
}

function branchesOf(condition: Expression): Expression[] {
  return disjuncts(condition).flatMap((branch) => {
    const [value, ...list] = argsOf(branch, "in") ?? [];
    return list.some(({ kind }) => kind !== "literal") ? list.map((item) => call("=", [value, item])) : [branch];
  });
}

/** Whether some branch has a key, and none would test pairs only to drop them. */
function isHashable(choice: Expression, { left, right, condition }: Join, context: RuleContext): boolean {
  const branches = branchesOf(choice);
  const sides = [outputIds(left), outputIds(right)] as const;
  if (branches.length > MAX_BRANCHES) return false;
  // A key is computed for every row. As written, so it is when nothing but other keys stands before it.
  const isBare =
    choice === condition && branches.every((branch) => sidedComparison(branch, ...sides)?.operator === "=");
  if (!isBare && context.canFail(choice)) return false;
  const splits = branches.map((branch) => splitJoinCondition(branch, ...sides));
  const isQuick = splits.every(
    ({ keys, range, residual }) =>
      keys.length + range.length > 0 || conjuncts(residual).every((part) => sides.some((ids) => usesOnly(part, ids))),
  );
  return isQuick && splits.some(({ keys }) => keys.length > 0);
}

function testEach(
  { type, left, right, markColumn }: Join,
  conditions: readonly Expression[][],
  context: RuleContext,
): Plan {
  let plan = left;
  const marks: Expression[] = [];
  for (const condition of conditions) {
    const copy = context.copy(right, condition);
    const mark = type === "anti" ? undefined : context.newColumn("found", BOOLEAN);
    plan = { ...join(mark ? "mark" : "anti", plan, copy.plan, copy.expressions), markColumn: mark };
    if (mark) marks.push(reference(mark));
  }
  if (markColumn) return extend(plan, [{ column: markColumn, expression: anyOf(marks) }]);
  return type === "semi" ? filter(plan, [anyOf(marks)]) : plan;
}
