import { isNested } from "../../columns/types";
import { call, reference, usesOnly } from "../expression-tree";
import type { Join, Plan } from "../plan";
import { outputIds } from "../plan-tree";
import { allOf, anyOf, partition, sidedComparison } from "../rewrite/conditions";
import type { Rule, RuleContext } from "../rewrite/context";
import { joinKeys, testsExistence } from "../rewrite/joins";
import { bottomUp } from "../rewrite/traverse";

/**
 * Some row of a key has `b.v > a.v` if the key's largest does, and some has `b.v <> a.v` if its smallest or its
 * largest does. Where the condition reads nothing of the right side, any one row will do.
 */
export const existsByExtremes: Rule = {
  name: "exists-by-extremes",
  summary: "Tests for a match against each key's smallest and largest value, not against every row.",
  apply: (plan, context) =>
    bottomUp(plan, (node) => (node.kind === "join" && testsExistence(node) ? shrink(node, context) : undefined)),
};

const EXTREMES: Readonly<Record<string, readonly string[]>> = {
  "<": ["max"],
  "<=": ["max"],
  ">": ["min"],
  ">=": ["min"],
  "<>": ["min", "max"],
};

function shrink(join: Join, context: RuleContext): Plan | undefined {
  const leftIds = outputIds(join.left);
  if (join.right.kind !== "limit" && (!join.condition || usesOnly(join.condition, leftIds))) {
    return { ...join, right: { kind: "limit", input: join.right, count: 1, offset: 0 } };
  }
  const { keys, rest } = joinKeys(join);
  const [own, linking] = partition(rest, (part) => usesOnly(part, leftIds));
  const comparison = linking.length === 1 && sidedComparison(linking[0], leftIds, outputIds(join.right));
  if (!comparison || isNested(comparison.right.type) || context.canFail(allOf(rest))) return undefined;

  const groupKeys = keys.map(({ right }) => context.assign(context.nameOf(right), right));
  const aggregates = EXTREMES[comparison.operator].map((name) => ({
    column: context.newColumn(name, comparison.right.type),
    name,
    args: [comparison.right],
  }));
  const equalities = keys.map(({ operator, left }, index) =>
    call(operator, [left, reference(groupKeys[index].column)]),
  );
  const test = anyOf(aggregates.map(({ column }) => call(comparison.operator, [comparison.left, reference(column)])));
  const tests = rest.map((part) => (own.includes(part) ? part : test));
  return {
    ...join,
    right: { kind: "aggregate", input: join.right, keys: groupKeys, aggregates },
    condition: allOf([...equalities, ...tests]),
  };
}
