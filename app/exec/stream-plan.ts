import { tableOfRows } from "../columns/create-table";
import type { ColumnFacts, Table } from "../columns/table";
import { isNested } from "../columns/types";
import type { ColumnId, Expression } from "../plan/expression";
import { referencedColumns } from "../plan/expression-tree";
import type { Expand, Explode, Limit, Plan, Project, Scan, Values } from "../plan/plan";
import { neededColumns } from "../plan/plan-tree";
import { streamAggregate } from "./aggregate/aggregate";
import type { Execution } from "./execution";
import { evaluateConstant } from "./expressions/compile";
import { withFilter } from "./filter";
import { streamGroupJoin } from "./join/group-join";
import { streamJoin } from "./join/join";
import { factsOfVariants } from "./merge-facts";
import { collect } from "./pipeline/collect";
import { columnIn, positionsOf, type Stream, streamOfSource, withOperator } from "./pipeline/stream";
import { withDefinitions, withExpressions } from "./project";
import { streamRecursion } from "./recursion";
import { streamSort } from "./sort/sort";
import { streamUnion } from "./union";
import { streamWindow } from "./window/window";

type Needed = ReadonlySet<ColumnId>;

export async function streamPlan(plan: Plan, needed: Needed, execution: Execution): Promise<Stream> {
  switch (plan.kind) {
    case "scan":
      return streamTable(execution.findTable(plan.table), plan.columns, needed);
    case "values":
      return streamValues(plan, needed, execution);
    case "filter":
      return withFilter(
        await execution.stream(plan.input, referencedColumns([plan.condition], new Set(needed))),
        plan.condition,
      );
    case "project":
      return streamProject(plan, needed, execution);
    case "expand":
      return streamExpand(plan, needed, execution);
    case "explode":
      return streamExplode(plan, needed, execution);
    case "limit":
      return streamLimit(plan, needed, execution);
    case "union":
      return streamUnion(plan, needed, execution);
    case "recursion":
      return streamRecursion(plan, execution);
    case "join":
      return streamJoin(plan, needed, execution);
    case "groupJoin":
      return streamGroupJoin(plan, needed, execution);
    case "aggregate":
      return streamAggregate(plan, needed, execution);
    case "sort":
      return streamSort(plan, needed, execution);
    case "window":
      return streamWindow(plan, needed, execution);
  }
}

function streamTable(table: Table, all: Scan["columns"], needed: Needed): Stream {
  const columns = all.filter(({ id }) => needed.has(id));
  // Only the needed vectors, since the chunks are copied to every helper thread.
  const chunks = table.chunks.map(({ rowCount, vectors }) => ({
    rowCount,
    vectors: columns.map(({ position }) => vectors[position]),
  }));
  const facts = new Map(columns.map(({ id, position }) => [id, table.facts[position]]));
  return streamOfSource({ chunks, positions: positionsOf(facts.keys()) }, facts);
}

function streamValues({ columns, rows }: Values, needed: Needed, { job }: Execution): Stream {
  const values = rows.map((row) =>
    row.map((cell) => (cell.kind === "literal" ? cell.value : evaluateConstant(cell, job.arena))),
  );
  const scanned = columns.map((column, position) => ({ ...column, position }));
  return streamTable(tableOfRows(columns, values, job.arena), scanned, needed);
}

async function streamProject({ input, assignments }: Project, needed: Needed, execution: Execution): Promise<Stream> {
  const definitions = new Map(
    assignments.filter(({ column }) => needed.has(column.id)).map(({ column, expression }) => [column.id, expression]),
  );
  return withDefinitions(await execution.stream(input, referencedColumns([...definitions.values()])), definitions);
}

async function streamExpand(
  { input, columns, projections }: Expand,
  needed: Needed,
  execution: Execution,
): Promise<Stream> {
  const variants = projections.map((expressions) => {
    const definitions = columns.map(({ id }, position): [ColumnId, Expression] => [id, expressions[position]]);
    return new Map(definitions.filter(([id]) => needed.has(id)));
  });
  const stream = await execution.stream(input, referencedColumns(variants.flatMap((variant) => [...variant.values()])));
  const estimatedRows = stream.estimatedRows * variants.length;
  const facts = new Map<ColumnId, ColumnFacts>();
  for (const id of variants[0].keys()) {
    const known = factsOfVariants(
      variants.map((variant) => columnIn(variant, id)),
      stream.facts,
    );
    if (known) facts.set(id, known);
  }
  return { ...withOperator(stream, { kind: "expand", variants }), facts, estimatedRows };
}

async function streamExplode(plan: Explode, needed: Needed, execution: Execution): Promise<Stream> {
  const input = await execution.stream(plan.input, referencedColumns([plan.array], new Set(needed)));
  const [stream, [array]] = withExpressions(input, [plan.array], execution);
  return withOperator(stream, {
    kind: "explode",
    array: array.id,
    element: plan.element.id,
    position: plan.position?.id,
    outer: plan.outer,
    repeatsLists: neededColumns(plan.input, needed).some(({ type }) => isNested(type)),
  });
}

async function streamLimit(plan: Limit, needed: Needed, execution: Execution): Promise<Stream> {
  const input = await execution.stream(plan.input, needed);
  const ids = neededColumns(plan, needed).map(({ id }) => id);
  return streamOfSource(await collect(input, ids, execution, { start: plan.offset, count: plan.count }), input.facts);
}
