import { Arena } from "../../columns/arena";
import { copyVector } from "../../columns/concatenate";
import type { Heap, Region } from "../../columns/heap";
import { sliceVector } from "../../columns/slice";
import type { TextVector } from "../../columns/vector";
import type { ColumnId } from "../../plan/expression";
import type { Steps, Task } from "../../threads/task";
import type { Execution } from "../execution";
import type { RowSpan } from "../spans";
import { type NumberedChunk, type NumberedChunks, packNumbered, unpackInSequence } from "./packed-chunks";
import { type Pipeline, pipelinesOf, runPipeline } from "./pipeline";
import { positionsOf, type Source, type Stream } from "./stream";

interface CollectWork {
  readonly pipeline: Pipeline;
  readonly columns: readonly { readonly id: ColumnId; readonly dictionary?: TextVector }[];
  readonly wanted: RowSpan;
  readonly region: Region;
}

const ALL_ROWS: RowSpan = { start: 0, count: Infinity };

/**
 * Runs a stream and copies its rows, in order, into a new region of the job. Dictionaries are shared, not copied.
 * With `wanted` it stops as soon as it has those rows.
 */
export async function collect(
  stream: Stream,
  ids: Iterable<ColumnId>,
  execution: Execution,
  wanted?: RowSpan,
): Promise<Required<Omit<Source, "order">>> {
  const { job } = execution;
  const positions = positionsOf(new Set(ids));
  const columns = [...positions.keys()].map((id) => ({ id, dictionary: stream.facts.get(id)?.dictionary }));
  const region = job.createRegion();
  const pipelines = pipelinesOf(stream, wanted ? "alone" : "claim", execution);
  const inputs = pipelines.map((pipeline) => ({ pipeline, columns, wanted: wanted ?? ALL_ROWS, region }));
  const chunks = unpackInSequence(await job.parallel(collectTask, inputs));
  return { chunks, positions, region };
}

export const collectTask: Task<CollectWork, NumberedChunks> = {
  name: "collect",
  *run({ pipeline, columns, wanted, region }: CollectWork, heap: Heap): Steps<NumberedChunks> {
    const arena = new Arena(heap, region);
    const chunks: NumberedChunk[] = [];
    let toSkip = wanted.start;
    let toKeep = wanted.count;
    if (toKeep === 0) return packNumbered(chunks);
    yield* runPipeline(pipeline, heap, (batch, sequence) => {
      const start = Math.min(toSkip, batch.rowCount);
      const rowCount = Math.min(toKeep, batch.rowCount - start);
      toSkip -= start;
      toKeep -= rowCount;
      if (rowCount === 0) return false;
      const vectors = columns.map(({ id, dictionary }) =>
        copyVector(sliceVector(batch.column(id), start, rowCount, arena), arena, dictionary),
      );
      // Rows of no columns need no chunk each, and a runaway join would make millions.
      const before = columns.length === 0 ? (chunks.pop()?.rowCount ?? 0) : 0;
      chunks.push({ rowCount: before + rowCount, vectors, sequence });
      return toKeep === 0;
    });
    return packNumbered(chunks);
  },
};
