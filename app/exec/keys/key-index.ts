import { Arena } from "../../columns/arena";
import type { Heap, Region } from "../../columns/heap";
import { sliceVector } from "../../columns/slice";
import { ALL_VALID, type FixedVector, type Pointer } from "../../columns/vector";
import type { Steps, Task } from "../../threads/task";
import { MAX_BATCH_ROWS } from "../batch";
import type { Execution } from "../execution";
import { type RowSpan, shareOf, spansOf } from "../spans";
import { type EncodedKeys, hashKeys, keyPointers } from "./encode-keys";
import { slotsFor } from "./group-table";

/**
 * Finds the leader of a key: the one row that stands for all the indexed rows that have it.
 * It is plain data and read-only once built, so all threads probe the same one.
 */
export interface KeyIndex {
  /** By row. Rows that are NULL here are not indexed. */
  readonly keys: EncodedKeys;
  /** Whether the keys are slots, and `table` an array of leaders rather than a hash table. */
  readonly direct: boolean;
  readonly table: Pointer;
  readonly slotCount: number;
}

interface IndexWork {
  readonly index: KeyIndex;
  readonly rows: RowSpan;
  readonly region: Region;
}

/** With `directSlots`, the keys are slots below that number. */
export async function buildKeyIndex(
  keys: EncodedKeys,
  directSlots: number | undefined,
  execution: Execution,
): Promise<{ index: KeyIndex; keyCount: number }> {
  const { job } = execution;
  const direct = directSlots !== undefined;
  const slotCount = directSlots ?? slotsFor(keys.length);
  const table = direct ? job.arena.allocateFilled(slotCount * 4, 0xff) : job.arena.allocateZeroed(slotCount * 8);
  const index = { keys, direct, table, slotCount };
  const added = await job.parallel(indexKeysTask, shareRows(index, execution));
  const keyCount = direct ? job.heap.kernels.countNonNegative(table, slotCount) : added.reduce((a, b) => a + b);
  return { index, keyCount };
}

/** Each key's leader (i32), or -1 if it has none or is NULL. */
export function findLeaders(index: KeyIndex, keys: EncodedKeys, arena: Arena): Pointer {
  const { kernels } = arena;
  const { table, slotCount } = index;
  const { length, validity } = keys;
  const leaders = arena.allocate(length * 4);
  if (index.direct) kernels.takeFixed(4, table, (keys as FixedVector).values, length, leaders);
  else
    kernels.findKeys(
      table,
      slotCount - 1,
      ...keyPointers(index.keys),
      ...keyPointers(keys),
      hashKeys(keys, arena),
      length,
      leaders,
    );
  if (validity !== ALL_VALID) kernels.markNullsMissing(leaders, validity, length);
  return leaders;
}

/** The leader of each of the index's own rows. */
export async function ownLeaders(index: KeyIndex, execution: Execution): Promise<Pointer> {
  const leaders = execution.job.arena.allocate(index.keys.length * 4);
  const inputs = shareRows(index, execution).map((work) => ({ ...work, leaders }));
  await execution.job.parallel(ownLeadersTask, inputs);
  return leaders;
}

function shareRows(index: KeyIndex, execution: Execution): IndexWork[] {
  const { length } = index.keys;
  const { region } = execution.job.arena;
  return execution.perThread(length, (thread, threads) => ({ index, region, rows: shareOf(length, thread, threads) }));
}

function* forEachBatch(
  { index, rows, region }: IndexWork,
  heap: Heap,
  visit: (keys: EncodedKeys, start: number, scratch: Arena) => void,
): Steps<void> {
  const scratch = new Arena(heap, region);
  for (const { start, count } of spansOf(rows, MAX_BATCH_ROWS)) {
    scratch.reset();
    visit(sliceVector(index.keys, start, count, scratch) as EncodedKeys, start, scratch);
    yield;
  }
  scratch.clear();
}

export const indexKeysTask: Task<IndexWork, number> = {
  name: "index keys",
  *run(work: IndexWork, heap: Heap): Steps<number> {
    const { table, slotCount, direct, keys } = work.index;
    const [offsets, values] = keyPointers(keys);
    let added = 0;
    yield* forEachBatch(work, heap, (batch, start, scratch) => {
      if (direct) {
        heap.kernels.indexSlots(table, values, keys.validity, start, batch.length);
        return;
      }
      const hashes = hashKeys(batch, scratch);
      const sink = scratch.allocate(batch.length * 4);
      added += heap.kernels.indexKeys(
        table,
        slotCount - 1,
        offsets,
        values,
        keys.validity,
        hashes,
        start,
        batch.length,
        sink,
      );
    });
    return added;
  },
};

export const ownLeadersTask: Task<IndexWork & { readonly leaders: Pointer }, void> = {
  name: "find own leaders",
  run(work: IndexWork & { readonly leaders: Pointer }, heap: Heap): Steps<void> {
    return forEachBatch(work, heap, (batch, start, scratch) => {
      heap.kernels.copyBytes(work.leaders + start * 4, findLeaders(work.index, batch, scratch), batch.length * 4);
    });
  },
};
