import type { Arena } from "../columns/arena";
import type { Heap } from "../columns/heap";
import type { Pointer } from "../columns/vector";
import type { Plan } from "../plan/plan";
import type { PlanProfile } from "../plan/profile";
import type { Job } from "../threads/job";
import type { Batch } from "./batch";
import type { Operator } from "./pipeline/operator";
import { type Segment, type Stream, sourceRowCount } from "./pipeline/stream";

/** Shared i64 counters of an operator's nanoseconds and, where it is the last of its plan nodes, rows. */
export interface Meter {
  readonly nanoseconds: Pointer;
  readonly rows: readonly Pointer[];
}

interface NodeRecord {
  /** Rows, then nanoseconds. */
  readonly counters: Pointer;
  blockingMilliseconds: number;
  bytes: number;
  method?: string;
}

/** Threads work side by side, so each is charged its part of the time. */
export function metered(operator: Operator, meter: Meter, threads: number, heap: Heap): Operator {
  const add = (counter: Pointer, amount: number): bigint =>
    Atomics.add(heap.int64s(counter, 1), 0, BigInt(Math.round(amount)));
  return function* (input: Batch): Generator<Batch> {
    let start = performance.now();
    const charge = (): bigint => add(meter.nanoseconds, ((performance.now() - start) * 1e6) / threads);
    for (const output of operator(input)) {
      charge();
      for (const counter of meter.rows) add(counter, output.rowCount);
      yield output;
      start = performance.now();
    }
    charge();
  };
}

/** Charges each plan node with what is spent while it is streamed, less what other nodes are charged meanwhile. */
export class Profiler {
  private readonly records = new Map<Plan, NodeRecord>();

  /** The job's first, which outlasts its phases. */
  private readonly arena: Arena;

  constructor(private readonly job: Job) {
    this.arena = job.arena;
  }

  async measure(plan: Plan, streamPlan: () => Promise<Stream>): Promise<Stream> {
    const record = this.recordOf(plan);
    const before = this.uncharged();
    const stream = await streamPlan();
    const after = this.uncharged();
    record.blockingMilliseconds += Math.max(0, after.milliseconds - before.milliseconds);
    record.bytes += Math.max(0, after.bytes - before.bytes);
    return { ...stream, segments: stream.segments.map((segment) => this.attachMeters(segment, record)) };
  }

  describe(plan: Plan, method: string): void {
    this.recordOf(plan).method = method;
  }

  report(profile: PlanProfile): void {
    for (const [plan, record] of this.records) {
      const rowsOut = Number(this.job.heap.int64s(record.counters, 1)[0]);
      profile.set(plan, {
        rowsOut,
        milliseconds: this.millisecondsOf(record),
        bytes: record.bytes,
        method: record.method,
      });
    }
  }

  private recordOf(plan: Plan): NodeRecord {
    const record = this.records.get(plan) ?? {
      counters: this.arena.allocateZeroed(16),
      blockingMilliseconds: 0,
      bytes: 0,
    };
    this.records.set(plan, record);
    return record;
  }

  private millisecondsOf({ counters, blockingMilliseconds }: NodeRecord): number {
    return blockingMilliseconds + Number(this.job.heap.int64s(counters, 2)[1]) / 1e6;
  }

  private uncharged(): { milliseconds: number; bytes: number } {
    const total = { milliseconds: performance.now(), bytes: this.job.bytesTaken() };
    for (const record of this.records.values()) {
      total.milliseconds -= this.millisecondsOf(record);
      total.bytes -= record.bytes;
    }
    return total;
  }

  /** Operators without a meter are the node's own. Its rows are those of the last operator, or else of the source. */
  private attachMeters(segment: Segment, { counters }: NodeRecord): Segment {
    if (segment.operators.length === 0) this.job.heap.int64s(counters, 1)[0] += BigInt(sourceRowCount(segment.source));
    const operators = segment.operators.map((operator, index) => {
      const meter = operator.meter ?? { nanoseconds: counters + 8, rows: [] };
      const isLast = index === segment.operators.length - 1;
      return { ...operator, meter: isLast ? { ...meter, rows: [...meter.rows, counters] } : meter };
    });
    return { ...segment, operators };
  }
}
