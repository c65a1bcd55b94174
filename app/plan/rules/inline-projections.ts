import type { ColumnId, Expression } from "../expression";
import { operandsOf, substitute } from "../expression-tree";
import type { Plan, Project } from "../plan";
import { expressionsOf, mapExpressions } from "../plan-expressions";
import { valuesOf } from "../plan-nodes";
import { mapInputs } from "../plan-tree";
import type { Rule } from "../rewrite/context";
import { isSmall } from "../rewrite/traverse";

/**
 * Every subquery, view and WITH table leaves a projection behind, which would hide a join from the rules above it.
 * One that only renames is dropped. One that computes is merged into a projection or an aggregate on top of it.
 */
export const inlineProjections: Rule = {
  name: "inline-projections",
  summary: "Merges the select lists of subqueries and views into the query around them.",
  apply: (plan) => inline(plan, true).plan,
};

interface Inlined {
  readonly plan: Plan;
  /** What to read in place of the columns that `plan` no longer outputs. */
  readonly renamed: ReadonlyMap<ColumnId, Expression>;
}

/** `exact` is for a node whose columns are read by position. */
function inline(original: Plan, exact: boolean): Inlined {
  const readsByPosition = original.kind === "union" || original.kind === "recursion";
  const renamed = new Map<ColumnId, Expression>();
  let plan = mapInputs(original, (input) => {
    const inlined = inline(input, readsByPosition);
    for (const [id, source] of inlined.renamed) renamed.set(id, source);
    return inlined.plan;
  });
  if (renamed.size > 0) plan = mapExpressions(plan, (expression) => substitute(expression, renamed));
  if ((plan.kind === "project" || plan.kind === "aggregate") && plan.input.kind === "project")
    plan = merge(plan, plan.input);
  if (plan.kind === "project" && !exact && plan.assignments.every(({ expression }) => expression.kind === "column")) {
    return { plan: plan.input, renamed: valuesOf(plan.assignments) };
  }
  const outputsOwnColumns = plan.kind === "project" || plan.kind === "aggregate" || plan.kind === "expand";
  return { plan, renamed: outputsOwnColumns ? new Map() : renamed };
}

/** Leaves the two apart if something would be computed twice. */
function merge(outer: Plan, inner: Project): Plan {
  const definitions = valuesOf(inner.assignments);
  const seen = new Set<ColumnId>();
  function repeatsWork(expression: Expression): boolean {
    if (expression.kind !== "column") return operandsOf(expression).some(repeatsWork);
    const isComputed = !["column", "literal"].includes(definitions.get(expression.id)?.kind ?? "column");
    return isComputed && seen.size === seen.add(expression.id).size;
  }
  if (expressionsOf(outer).some(repeatsWork)) return outer;
  const merged = mapExpressions(
    mapInputs(outer, () => inner.input),
    (expression) => substitute(expression, definitions),
  );
  return seen.size === 0 || expressionsOf(merged).every(isSmall) ? merged : outer;
}
