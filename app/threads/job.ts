import { Arena } from "../columns/arena";
import type { Heap, Region } from "../columns/heap";
import type { Pointer } from "../columns/vector";
import { fromErrorData, MortiseError } from "../errors";
import type { Helper } from "./helper";
import { cancelled, runSteps } from "./run-steps";
import type { Steps, Task } from "./task";

/** The memory, and the helper threads attached to it. */
export interface Runtime {
  readonly heap: Heap;
  readonly helpers: readonly Helper[];
}

/** One query or load: it spreads tasks over the threads, can be cancelled, and owns all memory that it does not keep. */
export class Job {
  readonly heap: Heap;
  /** This thread and the helpers. */
  readonly threadCount: number;
  /** For what lives until the job ends, or the `phase` that is under way. */
  arena: Arena;
  private readonly helpers: readonly Helper[];
  private readonly regions = new Set<Region>();
  private readonly stopFlag: Pointer;
  private releasedBytes = 0;

  private constructor({ heap, helpers }: Runtime) {
    this.heap = heap;
    this.helpers = [...helpers];
    this.threadCount = helpers.length + 1;
    this.arena = new Arena(heap, this.createRegion());
    this.stopFlag = this.arena.allocateZeroed(4);
  }

  /** However `work` ends, its memory is freed, apart from regions that it kept. */
  static async run<Result>(
    runtime: Runtime,
    signal: AbortSignal | undefined,
    work: (job: Job) => Promise<Result>,
  ): Promise<Result> {
    if (signal?.aborted) throw cancelled();
    const job = new Job(runtime);
    const stop = (): void => job.stop();
    signal?.addEventListener("abort", stop);
    try {
      return await work(job);
    } finally {
      signal?.removeEventListener("abort", stop);
      for (const region of job.regions) job.heap.release(region);
    }
  }

  createRegion(): Region {
    const region = this.heap.createRegion();
    this.regions.add(region);
    return region;
  }

  /** Frees one of this job's regions early. Any other region is left alone. */
  release(region: Region): void {
    if (this.regions.delete(region)) this.releasedBytes += this.heap.release(region);
  }

  /** Frees what `work` allocates as soon as it is done, apart from the region of its result. Phases must not overlap. */
  async phase<Result extends { readonly region: Region }>(work: () => Promise<Result>): Promise<Result> {
    const { arena } = this;
    const earlier = new Set(this.regions);
    this.arena = new Arena(this.heap, this.createRegion());
    const result = await work();
    this.arena = arena;
    for (const region of this.regions) if (!earlier.has(region) && region !== result.region) this.release(region);
    return result;
  }

  /** Lets a region outlive the job. The caller must release it. */
  keep(region: Region): void {
    this.regions.delete(region);
  }

  /** The memory that the job holds, and what it has released early. */
  bytesTaken(): number {
    return this.releasedBytes + this.heap.regionBytes(...this.regions);
  }

  throwIfCancelled(): void {
    if (Atomics.load(this.heap.int32s(this.stopFlag, 1), 0) !== 0) throw cancelled();
  }

  /** Runs steps on this thread. */
  perform<Result>(steps: Steps<Result>): Promise<Result> {
    return runSteps(steps, this.heap, this.stopFlag);
  }

  /** Runs the task once per input, side by side: the first on this thread, the others on the helpers in turn. */
  async parallel<Input, Output>(task: Task<Input, Output>, inputs: readonly Input[]): Promise<Output[]> {
    // Backwards, so that the helpers have their work before this thread starts on its own.
    const running = inputs
      .map((_, index) => index)
      .reverse()
      .map((index) => this.start(task, inputs[index], index));
    // Memory must not be freed while a thread still writes to it, so a failure waits for the others to stop.
    const outcomes = await Promise.allSettled(running.reverse());
    this.heap.sync();
    const errors: unknown[] = outcomes.flatMap((outcome) => (outcome.status === "rejected" ? [outcome.reason] : []));
    if (errors.length > 0) throw errors.find((error) => !isCancellation(error)) ?? errors[0];
    return outcomes.map((outcome) => (outcome as PromiseFulfilledResult<Output>).value);
  }

  private async start<Input, Output>(task: Task<Input, Output>, input: Input, index: number): Promise<Output> {
    const thread = index % this.threadCount;
    try {
      if (thread === 0) return await this.perform(task.run(input, this.heap));
      const outcome = await this.helpers[thread - 1].run(task.name, input, this.stopFlag);
      if ("error" in outcome) throw fromErrorData(outcome.error);
      return outcome.output as Output;
    } catch (error) {
      this.stop();
      throw error;
    }
  }

  private stop(): void {
    Atomics.store(this.heap.int32s(this.stopFlag, 1), 0, 1);
  }
}

function isCancellation(error: unknown): boolean {
  return error instanceof MortiseError && error.code === "CANCELLED";
}
