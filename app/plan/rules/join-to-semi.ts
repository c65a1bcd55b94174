import { usesOnly } from "../expression-tree";
import type { Aggregate, Plan } from "../plan";
import { expressionsOf } from "../plan-expressions";
import { outputIds } from "../plan-tree";
import type { Rule } from "../rewrite/context";
import { swapSides, testsExistence } from "../rewrite/joins";
import { ignoresRepeats } from "../rewrite/totals";
import { topDown } from "../rewrite/traverse";

/**
 * `SELECT DISTINCT a.x FROM a JOIN b ...` asks only whether a row of `a` has a match, as do min, max and DISTINCT
 * aggregates over one side. After a left join it does not even ask that.
 */
export const joinToSemi: Rule = {
  name: "join-to-semi",
  summary: "Only tests for a match where repeated rows would be thrown away.",
  apply: (plan) => topDown(plan, (node) => (node.kind === "aggregate" ? convert(node) : undefined)),
};

function convert(aggregate: Aggregate): Plan | undefined {
  const { input } = aggregate;
  if (input.kind !== "join" || testsExistence(input) || !aggregate.aggregates.every(ignoresRepeats)) return undefined;
  const expressions = expressionsOf(aggregate);
  for (const join of [input, swapSides(input)]) {
    const leftIds = outputIds(join.left);
    if (!expressions.every((expression) => usesOnly(expression, leftIds))) continue;
    if (join.type === "inner") return { ...aggregate, input: { ...join, type: "semi" } };
    if (join.type === "left") return convert({ ...aggregate, input: join.left }) ?? { ...aggregate, input: join.left };
  }
  return undefined;
}
