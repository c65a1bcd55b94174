import { expressionKey, reference } from "../expression-tree";
import type { Aggregate, Plan } from "../plan";
import type { Rule, RuleContext } from "../rewrite/context";
import { bottomUp } from "../rewrite/traverse";

/** Fewer values cost little to merge between threads. */
const MIN_VALUES = 5000;

/** Threads can share out many values as the keys of a grouping, but not as the members of a few groups. */
export const countDistinctGroups: Rule = {
  name: "count-distinct-groups",
  summary: "Counts many different values by grouping on them first.",
  apply: (plan, context) => bottomUp(plan, (node) => (node.kind === "aggregate" ? regroup(node, context) : undefined)),
};

function regroup({ input, keys, aggregates }: Aggregate, context: RuleContext): Plan | undefined {
  const [value] = aggregates[0]?.args ?? [];
  if (!value || (context.estimates.distinctValues(value) ?? 0) < MIN_VALUES) return undefined;
  const onlyCountsValue = aggregates.every(
    ({ name, distinct, filter, args }) =>
      name === "count" && distinct && !filter && args.length === 1 && expressionKey(args[0]) === expressionKey(value),
  );
  if (!onlyCountsValue) return undefined;
  const innerKeys = keys.map(({ column, expression }) => context.assign(column.name, expression));
  const values = context.assign(context.nameOf(value), value);
  return {
    kind: "aggregate",
    input: { kind: "aggregate", input, keys: [...innerKeys, values], aggregates: [] },
    keys: keys.map(({ column }, index) => ({ column, expression: reference(innerKeys[index].column) })),
    aggregates: aggregates.map((call) => ({ ...call, distinct: false, args: [reference(values.column)] })),
  };
}
