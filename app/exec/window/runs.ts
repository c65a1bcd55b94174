import { Arena } from "../../columns/arena";
import type { Heap, Region } from "../../columns/heap";
import { take, takeFixed } from "../../columns/take";
import { byteWidth } from "../../columns/types";
import { ALL_VALID, type Pointer, type Vector } from "../../columns/vector";
import type { Steps, Task } from "../../threads/task";
import type { Execution } from "../execution";
import { encodeKeys, keyPointers } from "../keys/encode-keys";
import { chooseKeyLayout, type KeyLayout } from "../keys/key-layout";
import type { TypedColumn } from "../pipeline/materialize";
import { columnIn, type Rows } from "../pipeline/stream";
import { type RowSpan, shareOf, spansOf } from "../spans";

/** Stretches of sorted rows with equal keys. Run i has the positions from `starts[i]` up to `starts[i + 1]`. */
export interface Runs {
  readonly starts: Pointer;
  readonly count: number;
}

/** Peers are the rows of a partition that tie in the window's order. */
export interface Peers extends Runs {
  /** For each partition, the number of its first run of peers. */
  readonly firstOfPartition: Pointer;
}

export interface SortedRows extends Rows {
  /** The row (i32) at each position. */
  readonly order: Pointer;
}

interface ChangesWork {
  readonly layout: KeyLayout;
  readonly keys: readonly Vector[];
  readonly order: Pointer;
  /** Each is compared with the one after it. */
  readonly positions: RowSpan;
  readonly flags: Pointer;
  readonly batchRows: number;
  readonly region: Region;
}

/** Finds the partitions and, given `orderBy`, the peers. There must be at least one row. */
export async function findRuns(
  rows: SortedRows,
  partitionBy: readonly TypedColumn[],
  orderBy: readonly TypedColumn[] | undefined,
  execution: Execution,
): Promise<{ partitions: Runs; peers?: Peers }> {
  const { arena } = execution.job;
  // A byte for each position and the end, set where a run starts.
  const length = rows.rowCount + 1;
  const flags = arena.allocateZeroed(length);
  for (const position of [0, rows.rowCount]) arena.kernels.fillBytes(flags + position, 1, 1);
  await flagChanges(rows, partitionBy, flags, execution);
  const partitions = runsOf(flags, length, arena);
  if (!orderBy) return { partitions };

  const peerFlags = arena.copyOf(flags, length);
  await flagChanges(rows, orderBy, peerFlags, execution);
  const peers = runsOf(peerFlags, length, arena);
  const opensPartition = takeFixed(1, flags, { rows: peers.starts, count: peers.count + 1 }, arena);
  return { partitions, peers: { ...peers, firstOfPartition: runsOf(opensPartition, peers.count + 1, arena).starts } };
}

function runsOf(flags: Pointer, length: number, arena: Arena): Runs {
  const all = arena.allocate(length * 4);
  const count = arena.kernels.selectFlagged(flags, ALL_VALID, 1, length, all);
  return { starts: count * 2 < length ? arena.reallocate(all, count * 4, count * 4) : all, count: count - 1 };
}

async function flagChanges(
  rows: SortedRows,
  columns: readonly TypedColumn[],
  flags: Pointer,
  execution: Execution,
): Promise<void> {
  if (columns.length === 0) return;
  const { job, tuning } = execution;
  const layout = chooseKeyLayout(
    columns.map(({ id, type }) => ({ type, facts: rows.facts.get(id) })),
    Infinity,
  );
  const keys = columns.map(({ id }) => columnIn(rows.vectors, id));
  const work = { layout, keys, order: rows.order, flags, batchRows: tuning.batchRows, region: job.arena.region };
  const inputs = execution.perThread(rows.rowCount, (thread, threads) => ({
    ...work,
    positions: shareOf(rows.rowCount - 1, thread, threads),
  }));
  await job.parallel(keyChangesTask, inputs);
}

export const keyChangesTask: Task<ChangesWork, void> = {
  name: "find key changes",
  *run({ layout, keys, order, positions, flags, batchRows, region }: ChangesWork, heap: Heap): Steps<void> {
    const scratch = new Arena(heap, region);
    for (const { start, count } of spansOf(positions, batchRows)) {
      scratch.reset();
      const selection = { rows: order + start * 4, count: count + 1 };
      const encoded = encodeKeys(
        layout,
        keys.map((key) => take(key, selection, scratch)),
        count + 1,
        scratch,
      );
      heap.kernels.flagKeyChanges(byteWidth(encoded.type), ...keyPointers(encoded), count, flags + start + 1);
      yield;
    }
    scratch.clear();
  },
};
