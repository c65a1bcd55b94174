import { Arena } from "../../columns/arena";
import type { Heap, Region } from "../../columns/heap";
import type { Pointer } from "../../columns/vector";
import type { Steps } from "../../threads/task";
import type { Batch } from "../batch";
import type { Execution } from "../execution";
import { metered } from "../profiler";
import { shareOf } from "../spans";
import { createOperator, type Operator } from "./operator";
import { packChunks } from "./packed-chunks";
import { morselsOf, type PackedSource, readMorsel } from "./read-source";
import { type Segment, type Stream, totalSourceRows } from "./stream";

/**
 * Which rows a thread reads.
 * - `claim`: the next morsel that is free, which keeps all threads busy to the end.
 * - `range`: its own consecutive part, so that a sum adds up in the same order on every run.
 * - `all`: every one. The stream must not flag a join's build rows.
 * - `alone`: every one, on a single thread.
 */
export type Sharing = "claim" | "range" | "all" | "alone";

/** One thread's part in running a stream. */
export interface Pipeline {
  readonly segments: readonly (Omit<Segment, "source"> & { readonly source: PackedSource })[];
  readonly sharing: Sharing;
  readonly thread: number;
  readonly threads: number;
  readonly batchRows: number;
  /** Two shared i32 a segment: the morsels claimed, and the threads that have reached it. */
  readonly counters: Pointer;
  /** For scratch memory. */
  readonly region: Region;
}

/** Takes a stream's batches. `sequence` orders the batches of different threads. It returns true once it has enough. */
export type Sink = (batch: Batch, sequence: number) => boolean | undefined;

export function pipelinesOf(stream: Stream, sharing: Sharing, execution: Execution): Pipeline[] {
  const segments = stream.segments.map(({ source, ...segment }) => ({
    ...segment,
    source: { ...source, chunks: packChunks(source.chunks) },
  }));
  const { arena } = execution.job;
  const { batchRows } = execution.tuning;
  const counters = arena.allocateZeroed(segments.length * 8);
  const work = sharing === "alone" ? -1 : Math.max(totalSourceRows(stream), stream.estimatedRows);
  return execution.perThread(work, (thread, threads) => ({
    segments,
    sharing,
    thread,
    threads,
    batchRows,
    counters,
    region: arena.region,
  }));
}

export function* runPipeline(pipeline: Pipeline, heap: Heap, sink: Sink): Steps<void> {
  let firstSequence = 0;
  for (const [index, segment] of pipeline.segments.entries()) {
    const counters = heap.int32s(pipeline.counters + index * 8, 2);
    if (segment.waits) yield* waitForAll(counters, pipeline.threads);
    const arenas: Arena[] = [];
    const newArena = (): Arena => arenas[arenas.push(new Arena(heap, pipeline.region)) - 1];
    const operators = segment.operators.map((spec) => {
      const operator = createOperator(spec, newArena);
      if (!spec.meter) return operator;
      const repeatsRows = pipeline.sharing === "all" && pipeline.thread > 0;
      return metered(operator, repeatsRows ? { ...spec.meter, rows: [] } : spec.meter, pipeline.threads, heap);
    });
    const scratch = newArena();
    const morsels = morselsOf(segment.source, pipeline.batchRows);
    let satisfied = false;
    for (const claimed of claimMorsels(pipeline, morsels.length, counters)) {
      scratch.reset();
      const batch = readMorsel(segment.source, morsels[claimed], scratch);
      satisfied = yield* push(batch, operators, 0, (output) => sink(output, firstSequence + claimed));
      if (satisfied) break;
    }
    for (const arena of arenas) arena.clear();
    if (satisfied) return;
    firstSequence += morsels.length;
  }
}

function* push(
  batch: Batch,
  operators: readonly Operator[],
  depth: number,
  sink: (batch: Batch) => boolean | undefined,
): Steps<boolean> {
  if (batch.rowCount > 0 && depth < operators.length) {
    for (const output of operators[depth](batch)) if (yield* push(output, operators, depth + 1, sink)) return true;
    return false;
  }
  if (batch.rowCount > 0 && sink(batch)) return true;
  yield;
  return false;
}

function* claimMorsels({ sharing, thread, threads }: Pipeline, total: number, counters: Int32Array): Generator<number> {
  if (sharing === "claim") {
    for (let next = Atomics.add(counters, 0, 1); next < total; next = Atomics.add(counters, 0, 1)) yield next;
    return;
  }
  const { start, count } = sharing === "range" ? shareOf(total, thread, threads) : { start: 0, count: total };
  for (let next = start; next < start + count; next++) yield next;
}

function* waitForAll(counters: Int32Array, threads: number): Steps<void> {
  Atomics.add(counters, 1, 1);
  Atomics.notify(counters, 1);
  for (let arrived = Atomics.load(counters, 1); arrived < threads; arrived = Atomics.load(counters, 1)) {
    Atomics.wait(counters, 1, arrived, 1);
    yield;
  }
}
