import type { ColumnId } from "./expression";
import type { Plan, PlanColumn } from "./plan";

export function inputsOf(plan: Plan): readonly Plan[] {
  switch (plan.kind) {
    case "scan":
    case "values":
      return [];
    case "join":
    case "groupJoin":
      return [plan.left, plan.right];
    case "union":
      return plan.inputs;
    case "recursion":
      return [plan.anchor, plan.step];
    default:
      return [plan.input];
  }
}

export function mapInputs(plan: Plan, map: (input: Plan) => Plan): Plan {
  switch (plan.kind) {
    case "scan":
    case "values":
      return plan;
    case "join":
    case "groupJoin":
      return { ...plan, left: map(plan.left), right: map(plan.right) };
    case "union":
      return { ...plan, inputs: plan.inputs.map((input) => map(input)) };
    case "recursion":
      return { ...plan, anchor: map(plan.anchor), step: map(plan.step) };
    default:
      return { ...plan, input: map(plan.input) };
  }
}

export function outputColumns(plan: Plan): readonly PlanColumn[] {
  switch (plan.kind) {
    case "scan":
    case "values":
    case "expand":
    case "union":
    case "recursion":
      return plan.columns;
    case "filter":
    case "sort":
    case "limit":
      return outputColumns(plan.input);
    case "project":
      return plan.assignments.map(({ column }) => column);
    case "aggregate":
      return [...plan.keys, ...plan.aggregates].map(({ column }) => column);
    case "groupJoin":
      return [...outputColumns(plan.left), ...plan.aggregates.map(({ column }) => column)];
    case "window":
      return [...outputColumns(plan.input), ...plan.calls.map(({ column }) => column)];
    case "explode":
      return [...outputColumns(plan.input), ...(plan.position ? [plan.position] : []), plan.element];
    case "join":
      if (plan.markColumn) return [...outputColumns(plan.left), plan.markColumn];
      if (plan.type === "semi" || plan.type === "anti") return outputColumns(plan.left);
      return [...outputColumns(plan.left), ...outputColumns(plan.right)];
  }
}

export function outputIds(plan: Plan): Set<ColumnId> {
  return new Set(outputColumns(plan).map(({ id }) => id));
}

/** Those of the plan's output columns that are in `needed`. */
export function neededColumns(plan: Plan, needed: ReadonlySet<ColumnId>): PlanColumn[] {
  return outputColumns(plan).filter(({ id }) => needed.has(id));
}
