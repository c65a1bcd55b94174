import type { ColumnId } from "../expression";
import { referencedColumns } from "../expression-tree";
import type { Plan, PlanColumn, Union } from "../plan";
import { expressionsOf } from "../plan-expressions";
import { ONE_ROW, passThrough, project } from "../plan-nodes";
import { mapInputs, outputColumns, outputIds } from "../plan-tree";
import type { Rule } from "../rewrite/context";

/** Removes every column, aggregate, window and lookup that nothing above it reads. */
export const pruneColumns: Rule = {
  name: "prune-columns",
  summary: "Reads and computes only the columns that are used.",
  apply: (plan) => prune(plan, outputIds(plan)),
};

/** `needed` may hold ids of other plans too. */
function prune(original: Plan, needed: ReadonlySet<ColumnId>): Plan {
  if (original.kind === "union") return pruneUnion(original, needed);
  if (original.kind === "recursion") return mapInputs(original, (input) => prune(input, outputIds(input)));
  if (original.kind === "join" && original.markColumn && !needed.has(original.markColumn.id))
    return prune(original.left, needed);
  const plan = dropUnused(original, needed);
  if (plan.kind === "window" && plan.calls.length === 0) return prune(plan.input, needed);
  if (plan.kind === "aggregate" && plan.keys.length + plan.aggregates.length === 0) return ONE_ROW;
  const passesColumns = plan.kind !== "project" && plan.kind !== "aggregate" && plan.kind !== "expand";
  const read = referencedColumns(expressionsOf(plan), new Set(passesColumns ? needed : []));
  return mapInputs(plan, (input) => prune(input, read));
}

function dropUnused(plan: Plan, needed: ReadonlySet<ColumnId>): Plan {
  const isNeeded = ({ id }: PlanColumn): boolean => needed.has(id);
  const neededOf = <T extends { column: PlanColumn }>(items: readonly T[]): T[] =>
    items.filter(({ column }) => isNeeded(column));
  switch (plan.kind) {
    case "scan":
      return { ...plan, columns: plan.columns.filter(isNeeded) };
    case "values":
      return {
        ...plan,
        columns: plan.columns.filter(isNeeded),
        rows: plan.rows.map((row) => pick(row, plan.columns, needed)),
      };
    case "expand":
      return {
        ...plan,
        columns: plan.columns.filter(isNeeded),
        projections: plan.projections.map((row) => pick(row, plan.columns, needed)),
      };
    case "project":
      return { ...plan, assignments: neededOf(plan.assignments) };
    case "aggregate":
    case "groupJoin":
      return { ...plan, aggregates: neededOf(plan.aggregates) };
    case "window":
      return { ...plan, calls: neededOf(plan.calls) };
    default:
      return plan;
  }
}

/** The items that stand at the positions of needed columns. */
function pick<T>(items: readonly T[], columns: readonly PlanColumn[], needed: ReadonlySet<ColumnId>): T[] {
  return items.filter((_, position) => needed.has(columns[position].id));
}

function pruneUnion(union: Union, needed: ReadonlySet<ColumnId>): Plan {
  const inputs = union.inputs.map((input) => {
    const columns = pick(outputColumns(input), union.columns, needed);
    return prune(
      input.kind === "project" ? input : project(input, columns.map(passThrough)),
      new Set(columns.map(({ id }) => id)),
    );
  });
  return { ...union, inputs, columns: pick(union.columns, union.columns, needed) };
}
