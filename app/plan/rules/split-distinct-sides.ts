import { call, expressionKey, reference } from "../expression-tree";
import type { Aggregate, Plan } from "../plan";
import { passThrough, project } from "../plan-nodes";
import { outputColumns, outputIds } from "../plan-tree";
import { partition, readsOnly } from "../rewrite/conditions";
import type { Rule, RuleContext } from "../rewrite/context";
import { isManyToMany, join, joinKeys, testsExistence } from "../rewrite/joins";
import { bottomUp, isRepeatable } from "../rewrite/traverse";

/**
 * `count(DISTINCT a.x), count(DISTINCT b.y)` needs the values of both sides, so neither can be summarized.
 * Computed apart, each needs those of one side only.
 */
export const splitDistinctSides: Rule = {
  name: "split-distinct-sides",
  summary: "Computes the DISTINCT aggregates of a many-to-many join one side at a time.",
  apply: (plan, context) => bottomUp(plan, (node) => (node.kind === "aggregate" ? split(node, context) : undefined)),
};

function split(aggregate: Aggregate, context: RuleContext): Plan | undefined {
  const { input, keys, aggregates } = aggregate;
  if (input.kind !== "join" || testsExistence(input)) return undefined;
  const rightIds = outputIds(input.right);
  const [ofRight, others] = partition(
    aggregates,
    ({ distinct, args }) => distinct === true && args.every((arg) => readsOnly(arg, rightIds)),
  );
  if (ofRight.length === 0 || !others.some(({ distinct }) => distinct)) return undefined;
  const matched = new Set(joinKeys(input).keys.flatMap(({ left, right }) => [left, right].map(expressionKey)));
  const groupsByJoinKeys = keys.every(({ expression }) => matched.has(expressionKey(expression)));
  if (!groupsByJoinKeys || !isManyToMany(input, context.estimates) || !isRepeatable(input, 2)) return undefined;

  const copy = context.copy(
    { ...aggregate, aggregates: ofRight },
    [...keys, ...ofRight].map(({ column }) => reference(column)),
  );
  const sameGroup = keys.map(({ column }, index) => call("<=>", [reference(column), copy.expressions[index]]));
  const copied = new Map(
    ofRight.map(({ column }, index) => [column.id, { column, expression: copy.expressions[keys.length + index] }]),
  );
  const both = join("inner", { ...aggregate, aggregates: others }, copy.plan, sameGroup);
  return project(
    both,
    outputColumns(aggregate).map((column) => copied.get(column.id) ?? passThrough(column)),
  );
}
