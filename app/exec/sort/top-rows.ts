import { Arena } from "../../columns/arena";
import { concatenate, copyVector } from "../../columns/concatenate";
import { countRows } from "../../columns/create-table";
import type { Heap, Region } from "../../columns/heap";
import { readValues } from "../../columns/read-values";
import type { Chunk } from "../../columns/table";
import { take } from "../../columns/take";
import type { DataType } from "../../columns/types";
import type { TextVector } from "../../columns/vector";
import type { ColumnId, Expression } from "../../plan/expression";
import { call, literal, reference } from "../../plan/expression-tree";
import type { Steps, Task } from "../../threads/task";
import type { Execution } from "../execution";
import { compileExpression, type Evaluator } from "../expressions/compile";
import { filterBatch } from "../filter";
import type { Ordering } from "../keys/serialize";
import type { TypedColumn } from "../pipeline/materialize";
import { type Pipeline, pipelinesOf, runPipeline } from "../pipeline/pipeline";
import { positionsOf, type Stream, streamOfSource } from "../pipeline/stream";
import { sortRowsHere } from "./sort-words";

export interface OrderedColumn extends Ordering, TypedColumn {}

interface TopRowsWork {
  readonly pipeline: Pipeline;
  readonly columns: readonly { readonly id: ColumnId; readonly type: DataType; readonly dictionary?: TextVector }[];
  readonly keys: readonly OrderedColumn[];
  readonly limit: number;
  readonly region: Region;
}

/** Drops, as they stream past, rows that cannot be among the first `limit` in sorted order. The rest stay unsorted. */
export async function keepTopRows(
  stream: Stream,
  wanted: readonly TypedColumn[],
  keys: readonly OrderedColumn[],
  limit: number,
  execution: Execution,
): Promise<Stream> {
  const types = new Map(wanted.map(({ id, type }) => [id, type]));
  const columns = [...types].map(([id, type]) => ({ id, type, dictionary: stream.facts.get(id)?.dictionary }));
  const { region } = execution.job.arena;
  const inputs = pipelinesOf(stream, "range", execution).map((pipeline) => ({
    pipeline,
    columns,
    keys,
    limit,
    region,
  }));
  const chunks = (await execution.job.parallel(topRowsTask, inputs)).flat();
  return streamOfSource({ chunks, positions: positionsOf(types.keys()) }, stream.facts);
}

export const topRowsTask: Task<TopRowsWork, Chunk[]> = {
  name: "keep top rows",
  *run(work: TopRowsWork, heap: Heap): Steps<Chunk[]> {
    const { pipeline, columns, limit, region } = work;
    const scratch = new Arena(heap, region);
    let arena = new Arena(heap, region);
    let chunks: Chunk[] = [];
    let held = 0;
    let canCompete: Evaluator | undefined;
    const steps = runPipeline(pipeline, heap, (input) => {
      scratch.reset();
      const batch = canCompete ? filterBatch(input, canCompete, scratch) : input;
      if (batch.rowCount === 0) return false;
      chunks.push({
        rowCount: batch.rowCount,
        vectors: columns.map(({ id, dictionary }) => copyVector(batch.column(id), arena, dictionary)),
      });
      held += batch.rowCount;
      return false;
    });
    for (const _ of steps) {
      if (held >= 2 * limit + pipeline.batchRows) {
        const next = new Arena(heap, region);
        chunks = [yield* bestOf(chunks, work, arena, next)];
        held = limit;
        arena.clear();
        arena = next;
        const condition = asGoodAsLast(chunks[0], work, heap);
        canCompete = condition && compileExpression(condition, arena);
      }
      yield;
    }
    return chunks;
  },
};

function* bestOf(
  chunks: readonly Chunk[],
  { columns, keys, limit }: TopRowsWork,
  scratch: Arena,
  arena: Arena,
): Steps<Chunk> {
  const vectors = columns.map(({ type, dictionary }, position) =>
    concatenate(
      chunks.map((chunk) => chunk.vectors[position]),
      type,
      scratch,
      dictionary,
    ),
  );
  const sortColumns = keys.map((key) => ({ ...key, vector: vectors[columns.findIndex(({ id }) => id === key.id)] }));
  const rows = yield* sortRowsHere(sortColumns, countRows(chunks), limit, scratch);
  return { rowCount: limit, vectors: vectors.map((vector) => take(vector, { rows, count: limit }, arena)) };
}

/** A test on the first key that most later rows fail, so that they are never copied. */
function asGoodAsLast(best: Chunk, { columns, keys: [key] }: TopRowsWork, heap: Heap): Expression | undefined {
  const vector = best.vectors[columns.findIndex(({ id }) => id === key.id)];
  const [last] = readValues(vector, heap, best.rowCount - 1, 1);
  const isNull = call("isnull", [reference(key)]);
  if (last === null) return key.nullsFirst ? isNull : undefined;
  const reaches = call(key.descending ? ">=" : "<=", [reference(key), literal(last, key.type)]);
  return key.nullsFirst ? call("or", [reaches, isNull]) : reaches;
}
