/** Totals over each left row's matches, where the condition is more than equal keys. */
import type { Expression } from "../expression";
import { call, conjunction, conjuncts, operandsOf, reference } from "../expression-tree";
import { splitJoinCondition } from "../join-condition";
import type { AggregateCall, Join, Plan } from "../plan";
import { extend, filter } from "../plan-nodes";
import { outputIds } from "../plan-tree";
import { sidedComparison } from "./conditions";
import type { RuleContext } from "./context";
import { isRepeatable } from "./traverse";

/** A `groupJoin` takes keys and one range. One `x <> y` beside those takes two passes. */
export type Passes =
  | { readonly kind: "one" }
  /** The matches with `x < y`, and those with `x > y`. */
  | { readonly kind: "add"; readonly conditions: readonly Expression[][] }
  /** All matches, less those with `x = y`. That is right for counts only, and only where neither is NULL. */
  | {
      readonly kind: "subtract";
      readonly conditions: readonly Expression[][];
      readonly compared: readonly Expression[];
    };

/** Undefined if the pairs would have to be tested one by one. */
export function choosePasses(join: Join, countsOnly: boolean, context: RuleContext): Passes | undefined {
  const [leftIds, rightIds] = [outputIds(join.left), outputIds(join.right)];
  function fits(conditions: readonly Expression[]): boolean {
    const { residual, secondBound } = splitJoinCondition(conjunction(conditions), leftIds, rightIds);
    return !residual && !secondBound;
  }
  const parts = conjuncts(join.condition);
  if (fits(parts)) return { kind: "one" };
  for (const part of parts) {
    const comparison = sidedComparison(part, leftIds, rightIds);
    if (comparison?.operator !== "<>" || context.canFail(part) || !isRepeatable(join.right, 2)) continue;
    const compared = [comparison.left, comparison.right];
    const others = parts.filter((other) => other !== part);
    const [below, above, equal] = ["<", ">", "="].map((operator) => [...others, call(operator, compared)]);
    if (fits(below)) return { kind: "add", conditions: [below, above] };
    if (fits(others) && countsOnly && join.type === "inner")
      return { kind: "subtract", conditions: [others, equal], compared };
  }
  return undefined;
}

export function groupJoin(
  { left, right, condition }: Join,
  passes: Passes,
  aggregates: readonly AggregateCall[],
  context: RuleContext,
): Plan {
  if (passes.kind === "one") return { kind: "groupJoin", left, right, condition, aggregates };
  const [probed, matched] = [left, right].map((input, index) =>
    filter(input, passes.kind === "subtract" ? [call("isnotnull", [passes.compared[index]])] : []),
  );
  let plan = probed;
  const [first, second] = passes.conditions.map((conditions) => {
    const values = aggregates.map(({ name, args, column }) => call(name, args, column.type));
    const copy = context.copy(matched, [...values, ...conditions]);
    const calls = aggregates.map(({ name, column }, index) => ({
      column: context.newColumn(column.name, column.type),
      name,
      args: operandsOf(copy.expressions[index]),
    }));
    plan = {
      kind: "groupJoin",
      left: plan,
      right: copy.plan,
      condition: conjunction(copy.expressions.slice(values.length)),
      aggregates: calls,
    };
    return calls.map(({ column }) => reference(column));
  });
  return extend(
    plan,
    aggregates.map(({ name, column }, index) => ({
      column,
      expression: combine(passes, name, first[index], second[index]),
    })),
  );
}

function combine({ kind }: Passes, name: string, a: Expression, b: Expression): Expression {
  if (name === "min" || name === "max") return call(name === "min" ? "least" : "greatest", [a, b], a.type);
  const both = call(kind === "add" ? "+" : "-", [a, b], a.type);
  return name === "count" ? both : call("coalesce", [both, a, b], a.type);
}
