// Where nearly every row is a group of its own, a hash table is mostly cache misses that find nothing. One pass over a
// small filter shows which rows are certainly alone: see wasm-kernels/keys/repeats.ts. Only the others need a table.
import { rowSequence } from "../../columns/allocate";
import { Arena } from "../../columns/arena";
import { copyVector } from "../../columns/concatenate";
import type { Heap, Region } from "../../columns/heap";
import type { Chunk } from "../../columns/table";
import type { Pointer, TextVector } from "../../columns/vector";
import type { ColumnId } from "../../plan/expression";
import type { Steps, Task } from "../../threads/task";
import { type Batch, selectRows } from "../batch";
import type { Execution } from "../execution";
import { encodeKeys, hashKeys } from "../keys/encode-keys";
import { type NumberedChunk, type NumberedChunks, packNumbered, unpackInSequence } from "../pipeline/packed-chunks";
import { type Pipeline, pipelinesOf, runPipeline } from "../pipeline/pipeline";
import { positionsOf, type Stream, streamOfSource, totalSourceRows, withoutMeters } from "../pipeline/stream";
import { finishSteps } from "./accumulator";
import type { AggregateRegions } from "./aggregate-task";
import type { Aggregation } from "./grouper";
import { startAggregate } from "./running-aggregate";

/** The filter has 8 to 16 slots a row, so that about one single row in ten shares its slot by chance. */
const ROWS_PER_WORD = 2;

interface MarkWork {
  readonly pipeline: Pipeline;
  readonly aggregation: Aggregation;
  readonly rowCount: number;
  readonly filter: Pointer;
  readonly wordBits: number;
  readonly workRegion: Region;
}

interface SplitWork extends MarkWork {
  /** By the sequence of each batch. */
  readonly hashes: ReadonlyMap<number, Pointer>;
  readonly columns: readonly { readonly id: ColumnId; readonly dictionary?: TextVector }[];
  readonly resultRegion: Region;
}

interface SplitRows {
  readonly singles: NumberedChunks;
  readonly others: NumberedChunks;
}

/**
 * Aggregates the rows that are alone in their groups, and leaves the others, in order, with the columns `ids`.
 * Undefined if many keys turn out to repeat. The stream runs twice, and must give one batch for each that it reads.
 */
export async function splitOffSingles(
  input: Stream,
  ids: ReadonlySet<ColumnId>,
  aggregation: Aggregation,
  regions: AggregateRegions,
  execution: Execution,
): Promise<{ singles: Chunk[]; others: Stream } | undefined> {
  const { job } = execution;
  const rowCount = totalSourceRows(input);
  const wordBits = Math.max(1, Math.ceil(Math.log2(rowCount / ROWS_PER_WORD)));
  const markRegion = job.createRegion();
  const filter = new Arena(job.heap, markRegion).allocateZeroed(4 * 2 ** wordBits);
  const work = { aggregation, rowCount, filter, wordBits };
  const marking = pipelinesOf(withoutMeters(input), "claim", execution);
  const marked = await job.parallel(
    markRepeatsTask,
    marking.map((pipeline) => ({ ...work, pipeline, workRegion: markRegion })),
  );
  if (!marked.every((hashes) => hashes !== undefined)) return void job.release(markRegion);

  const columns = [...ids].map((id) => ({ id, dictionary: input.facts.get(id)?.dictionary }));
  const hashes = new Map(marked.flat());
  const splitting = pipelinesOf(input, "claim", execution);
  const split = await job.parallel(
    splitSinglesTask,
    splitting.map((pipeline) => ({ ...work, ...regions, pipeline, hashes, columns })),
  );
  job.release(markRegion);
  const chunks = unpackInSequence(split.map(({ others }) => others));
  return {
    singles: unpackInSequence(split.map(({ singles }) => singles)),
    others: streamOfSource({ chunks, positions: positionsOf(ids) }, input.facts),
  };
}

export const markRepeatsTask: Task<MarkWork, [number, Pointer][] | undefined> = {
  name: "mark repeats",
  *run(
    { pipeline, aggregation: { keys, layout }, rowCount, filter, wordBits, workRegion }: MarkWork,
    heap: Heap,
  ): Steps<[number, Pointer][] | undefined> {
    const [kept, scratch] = [new Arena(heap, workRegion), new Arena(heap, workRegion)];
    const hashesByBatch: [number, Pointer][] = [];
    let seen = 0;
    let repeats = 0;
    const givesUp = (): boolean => repeatsTooOften(repeats, seen, (seen * pipeline.threads) / rowCount);
    yield* runPipeline(pipeline, heap, (batch, sequence) => {
      scratch.reset();
      const vectors = keys.map(({ id }) => batch.column(id));
      const hashes = hashKeys(encodeKeys(layout, vectors, batch.rowCount, scratch), kept);
      hashesByBatch.push([sequence, hashes]);
      seen += batch.rowCount;
      repeats += heap.kernels.markRepeats(
        filter,
        wordBits,
        hashes,
        batch.rowCount,
        scratch.allocate(batch.rowCount * 4),
      );
      return givesUp();
    });
    return givesUp() ? undefined : hashesByBatch;
  },
};

/** Whether over a quarter of all rows look set to repeat a key. In shuffled rows, repeats show only as rows add up. */
function repeatsTooOften(repeats: number, rows: number, progress: number): boolean {
  return repeats > rows * (0.02 + 0.25 * progress) + 16;
}

export const splitSinglesTask: Task<SplitWork, SplitRows> = {
  name: "split off singles",
  *run(work: SplitWork, heap: Heap): Steps<SplitRows> {
    const { pipeline, aggregation, filter, wordBits, hashes, columns, workRegion, resultRegion } = work;
    const [scratch, held] = [new Arena(heap, workRegion), new Arena(heap, workRegion)];
    const target = new Arena(heap, resultRegion);
    const singleChunks: NumberedChunk[] = [];
    const otherChunks: NumberedChunk[] = [];
    yield* runPipeline(pipeline, heap, (batch, sequence) => {
      scratch.reset();
      const { rowCount } = batch;
      const [sink, singleRows, otherRows] = Array.from({ length: 3 }, () => scratch.allocate(rowCount * 4));
      const count = heap.kernels.splitRepeats(
        filter,
        wordBits,
        hashes.get(sequence) as Pointer,
        rowCount,
        sink,
        singleRows,
        otherRows,
      );
      const singles = selectRows(batch, { rows: singleRows, count }, scratch);
      const others = selectRows(batch, { rows: otherRows, count: rowCount - count }, scratch);
      if (singles.rowCount > 0)
        singleChunks.push({ ...runToEnd(aggregateSingles(singles, aggregation, scratch, target)), sequence });
      if (others.rowCount > 0) {
        const vectors = columns.map(({ id, dictionary }) => copyVector(others.column(id), held, dictionary));
        otherChunks.push({ rowCount: others.rowCount, vectors, sequence });
      }
      return false;
    });
    scratch.clear();
    return { singles: packNumbered(singleChunks), others: packNumbered(otherChunks) };
  },
};

/** The keys, then the aggregates. */
function* aggregateSingles(
  batch: Batch,
  { keys, calls, maxSlots }: Aggregation,
  scratch: Arena,
  target: Arena,
): Steps<Chunk> {
  const { rowCount } = batch;
  const numbers = { groups: rowSequence(0, rowCount, scratch), count: rowCount, groupCount: rowCount };
  const vectors = keys.map(({ id, facts }) => copyVector(batch.column(id), target, facts?.dictionary));
  const space = { arena: scratch, expectedGroups: rowCount, hasNoEmptyGroups: true };
  const limits = { maxGroups: rowCount, maxSlots: Math.min(maxSlots, rowCount) };
  for (const call of calls) {
    const { add, accumulator } = startAggregate(call, space, limits);
    add(batch, numbers, scratch);
    vectors.push(yield* finishSteps(accumulator, rowCount, target));
  }
  return { rowCount, vectors };
}

/** The work on one batch is too short to need a pause. */
function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
