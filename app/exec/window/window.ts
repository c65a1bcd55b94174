import { rowSequence } from "../../columns/allocate";
import { INT } from "../../columns/types";
import { ALL_VALID, type FixedVector, type Vector } from "../../columns/vector";
import type { ColumnId, ColumnReference, Expression } from "../../plan/expression";
import { literal, referencedColumns } from "../../plan/expression-tree";
import type { Window, WindowCall } from "../../plan/plan";
import { neededColumns } from "../../plan/plan-tree";
import type { Execution } from "../execution";
import { ASCENDING } from "../keys/serialize";
import { materialize } from "../pipeline/materialize";
import { columnIn, positionsOf, type Stream, streamOfRows, streamOfSource, withOperator } from "../pipeline/stream";
import { withExpressions } from "../project";
import { sortRows } from "../sort/sort-rows";
import { canDropEarly, keepContenders } from "./contenders";
import { usesPeers, usesRangeKey } from "./frames";
import { prepareRangeAggregate } from "./range-aggregate";
import { RANKINGS } from "./ranks";
import { findRuns } from "./runs";
import { isShift, type PreparedCall } from "./window-operator";

/**
 * Sorts the rows by partition and order, and prepares each function so that its value at any position is quick to
 * find. The values themselves are computed a batch at a time, on all threads, as the stream is read.
 */
export async function streamWindow(plan: Window, needed: ReadonlySet<ColumnId>, execution: Execution): Promise<Stream> {
  const calls = plan.calls.filter(({ column }) => needed.has(column.id));
  const passed = neededColumns(plan.input, needed);
  if (calls.length === 0) return execution.stream(plan.input, needed);

  const lists = [plan.partitionBy, plan.orderBy.map(({ expression }) => expression), ...calls.map(inputsOf)];
  const input = await execution.stream(
    plan.input,
    referencedColumns(lists.flat(), new Set(passed.map(({ id }) => id))),
  );
  const [stream, columns] = withExpressions(input, lists.flat(), execution);
  const unclaimed = [...columns];
  const [partitionBy, sortColumns, ...callColumns] = lists.map((list) => unclaimed.splice(0, list.length));
  const orderBy = plan.orderBy.map(({ descending, nullsFirst }, index) => ({
    ...sortColumns[index],
    descending,
    nullsFirst,
  }));

  const stored = [...passed, ...columns];
  const { limit = Infinity } = plan;
  const dropsEarly = canDropEarly(orderBy, limit);
  execution.describe(plan, dropsEarly ? "keeps each partition's top rows as they stream" : "radix sort");
  const candidates = dropsEarly
    ? await keepContenders(stream, stored, partitionBy, orderBy[0], limit, execution)
    : stream;
  const unsorted = await materialize(candidates, stored, execution);
  const { rowCount } = unsorted;
  if (rowCount === 0) return streamOfSource({ chunks: [], positions: positionsOf(needed) }, unsorted.facts);

  const { arena } = execution.job;
  const keys = [...partitionBy.map((column) => ({ ...column, ...ASCENDING })), ...orderBy];
  const sortKeys = keys.map((key) => ({ ...key, vector: columnIn(unsorted.vectors, key.id) }));
  const order = keys.length > 0 ? await sortRows(sortKeys, rowCount, execution) : rowSequence(0, rowCount, arena);
  const rows = { ...unsorted, order };
  const needsPeers = calls.some(
    (call) => RANKINGS.get(call.name)?.usesPeers ?? (!isShift(call) && usesPeers(call.frame)),
  );
  const runs = await findRuns(rows, partitionBy, needsPeers ? orderBy : undefined, execution);

  const rangeColumns = calls.some(({ frame }) => usesRangeKey(frame)) ? orderBy : [];
  const inOrder = await inSortedOrder(
    streamOfRows(rows, { rows: order, count: rowCount }),
    [...callColumns.flat(), ...rangeColumns],
    execution,
  );
  const [rangeKey] = rangeColumns.map((key) => ({ ...key, vector: inOrder(key) as FixedVector }));
  const prepared: PreparedCall[] = [];
  for (const [index, call] of calls.entries())
    prepared.push(await prepareCall(call, callColumns[index].map(inOrder), execution));

  const position = execution.newColumnId();
  const positions: Vector = {
    layout: "fixed",
    type: INT,
    length: rowCount,
    validity: ALL_VALID,
    values: rowSequence(0, rowCount, arena),
  };
  const source = streamOfRows({ rowCount, vectors: new Map([[position, positions]]), facts: rows.facts });
  return withOperator(source, { kind: "window", position, rows, ...runs, rangeKey, calls: prepared });
}

/** What a call reads from each row. A FILTER adds a last value, which is NULL in the rows that it leaves out. */
function inputsOf(call: WindowCall): Expression[] {
  const { name, args, filter } = call;
  if (RANKINGS.has(name)) return [];
  if (isShift(call)) return args[2].kind === "literal" && args[2].value === null ? [args[0]] : [args[0], args[2]];
  const values = name === "percentile" || name === "nth_value" ? [args[0]] : args;
  if (!filter) return [...values];
  // A value is computed only where the filter holds, so the filter can guard against an error.
  const guarded = (result: Expression): Expression => ({
    kind: "case",
    type: result.type,
    branches: [{ when: filter, result }],
    otherwise: literal(null, result.type),
  });
  return [...values, literal(true, filter.type)].map(guarded);
}

async function inSortedOrder(
  sorted: Stream,
  columns: readonly ColumnReference[],
  execution: Execution,
): Promise<(column: ColumnReference) => Vector> {
  const vectors = columns.length > 0 ? (await materialize(sorted, columns, execution)).vectors : new Map();
  return ({ id }) => columnIn(vectors, id);
}

async function prepareCall(call: WindowCall, inputs: readonly Vector[], { job }: Execution): Promise<PreparedCall> {
  if (RANKINGS.has(call.name)) return { call };
  const args = isShift(call) ? inputs.slice(0, 1) : inputs;
  const aggregate = await job.perform(prepareRangeAggregate(call, args, job.arena));
  return { call, aggregate, defaults: isShift(call) ? inputs[1] : undefined };
}
