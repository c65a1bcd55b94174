import type { ColumnFacts } from "../columns/table";
import type { ColumnId } from "../plan/expression";
import { reference } from "../plan/expression-tree";
import type { Plan, PlanColumn, Union } from "../plan/plan";
import { outputColumns } from "../plan/plan-tree";
import type { Execution } from "./execution";
import { mergeFacts } from "./merge-facts";
import type { Stream } from "./pipeline/stream";
import { withDefinitions } from "./project";

export async function streamUnion(plan: Union, needed: ReadonlySet<ColumnId>, execution: Execution): Promise<Stream> {
  const inputs: Stream[] = [];
  for (const input of plan.inputs) inputs.push(await streamAs(input, plan.columns, needed, execution));
  const facts = new Map<ColumnId, ColumnFacts>();
  for (const { id } of plan.columns) {
    const known = inputs.flatMap((input) => input.facts.get(id) ?? []);
    if (known.length === inputs.length) facts.set(id, known.reduce(mergeFacts));
  }
  const estimatedRows = inputs.reduce((total, input) => total + input.estimatedRows, 0);
  return { segments: inputs.flatMap((input) => input.segments), facts, estimatedRows };
}

/** Streams a plan with its output under the ids of `columns`, by position. */
export async function streamAs(
  plan: Plan,
  columns: readonly PlanColumn[],
  needed: ReadonlySet<ColumnId>,
  execution: Execution,
): Promise<Stream> {
  const renames = outputColumns(plan)
    .map((column, position) => [columns[position].id, reference(column)] as const)
    .filter(([id]) => needed.has(id));
  return withDefinitions(await execution.stream(plan, new Set(renames.map(([, { id }]) => id))), renames);
}
