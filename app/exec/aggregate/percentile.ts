// Each thread sorts its values by group into a run. The threads then share out the groups, and each finds a group's
// percentile among its values from all runs.
import { allocateFixed } from "../../columns/allocate";
import { Arena } from "../../columns/arena";
import { validityFromFlags } from "../../columns/bitmap";
import type { Heap, Region } from "../../columns/heap";
import { DOUBLE } from "../../columns/types";
import type { FixedVector, Pointer, Vector } from "../../columns/vector";
import type { Literal } from "../../plan/expression";
import type { AggregateCall } from "../../plan/plan";
import type { Steps, Task } from "../../threads/task";
import type { Execution } from "../execution";
import type { KeyColumn } from "../keys/key-layout";
import type { Accumulator } from "./accumulator";
import { KeptRows } from "./kept-rows";

/** The values of group g, as words that compare as they do, are those from `starts[g]` up to `starts[g + 1]`. */
interface Run {
  readonly words: Pointer;
  readonly starts: Pointer;
  readonly rowCount: number;
}

/** A DOUBLE for each group, and a byte that says whether it has one. */
interface Percentiles {
  readonly values: Pointer;
  readonly flags: Pointer;
}

interface PercentileWork extends Percentiles {
  /** `groups` holds the run's own number for each merged group, or -1. */
  readonly runs: readonly (Run & { readonly groups: Pointer })[];
  readonly fraction: number;
  readonly groupCount: number;
  readonly groupsPerClaim: number;
  /** An i32 that all threads count up. */
  readonly nextGroup: Pointer;
  readonly region: Region;
}

/** So many words stay in the cache between gathering and selecting. */
const ROWS_PER_CLAIM = 2 ** 15;

export function createPercentile({ args }: AggregateCall, arg: KeyColumn, arena: Arena): Accumulator<Run> {
  const { kernels } = arena;
  const fraction = (args[1] as Literal).value as number;
  const kept = new KeptRows([arg], arena);
  const merged: { run: Run; targets: Pointer; count: number }[] = [];
  let settled: Percentiles | undefined;
  const allocate = (count: number): Percentiles => ({
    values: arena.allocate(count * 8),
    flags: arena.allocate(count),
  });

  function* findAlone(groupCount: number): Steps<Percentiles> {
    const { words, starts } = yield* sortByGroup(kept, groupCount, arena);
    const found = allocate(groupCount);
    kernels.finishPercentiles(words, starts, fraction, groupCount, found.values, found.flags);
    return found;
  }

  return {
    update: (rows, [values], scratch): void => kept.append(rows, [values], scratch),
    partial: (groupCount): Steps<Run> => sortByGroup(kept, groupCount, arena),
    merge: ({ groups, count }, run): void => void merged.push({ run, targets: arena.copyOf(groups, count * 4), count }),
    async settle(groupCount: number, execution: Execution): Promise<void> {
      const runs = merged.map(({ run, targets, count }) => {
        const groups = arena.allocateFilled(groupCount * 4, 0xff);
        kernels.invertOrder(targets, count, groups);
        return { ...run, groups };
      });
      const rowCount = runs.reduce((total, run) => total + run.rowCount, 0);
      const groupsPerClaim = Math.min(groupCount, Math.ceil((groupCount * ROWS_PER_CLAIM) / (rowCount + 1)));
      settled = allocate(groupCount);
      const claiming = { groupCount, groupsPerClaim, nextGroup: arena.allocateZeroed(4) };
      const work = { ...settled, ...claiming, runs, fraction, region: arena.region };
      await execution.job.parallel(
        percentilesTask,
        execution.perThread(rowCount, () => work),
      );
    },
    *finish(groupCount: number, target: Arena): Steps<Vector> {
      const { values, flags } = settled ?? (yield* findAlone(groupCount));
      const result = allocateFixed(DOUBLE, groupCount, target, validityFromFlags(flags, groupCount, target));
      kernels.copyBytes(result.values, values, groupCount * 8);
      return result;
    },
  };
}

/** A counting sort of the values themselves, which spares gathering them by row. */
function* sortByGroup(kept: KeptRows, groupCount: number, arena: Arena): Steps<Run> {
  const { kernels } = arena;
  const parts = kept
    .parts()
    .map(({ groups, args: [values] }) => ({ groups: groups.values, ...(values as FixedVector) }));
  const starts = arena.allocateZeroed((groupCount + 2) * 4);
  const cursors = starts + 4;
  for (const part of parts) kernels.countGroupRows(part.groups, part.validity, 0, part.length, cursors);
  const rowCount = kernels.lengthsToOffsets(cursors, groupCount);
  const words = arena.allocate(rowCount * 8);
  for (const part of parts) {
    kernels.placeGroupDoubles(part.groups, part.values, part.validity, part.length, cursors, words);
    yield;
  }
  return { words, starts, rowCount };
}

export const percentilesTask: Task<PercentileWork, void> = {
  name: "find percentiles",
  *run(work: PercentileWork, heap: Heap): Steps<void> {
    const { runs, fraction, groupCount, groupsPerClaim, values, flags } = work;
    const { kernels } = heap;
    const scratch = new Arena(heap, work.region);
    const claim = (): number => Atomics.add(heap.int32s(work.nextGroup, 1), 0, groupsPerClaim);
    for (let first = claim(); first < groupCount; first = claim()) {
      scratch.reset();
      const count = Math.min(groupsPerClaim, groupCount - first);
      const starts = scratch.allocateZeroed((count + 2) * 4);
      const cursors = starts + 4;
      for (const run of runs) kernels.addRunLengths(run.starts, run.groups + first * 4, count, cursors);
      const words = scratch.allocate(kernels.lengthsToOffsets(cursors, count) * 8);
      for (const run of runs) kernels.appendRun(run.words, run.starts, run.groups + first * 4, count, cursors, words);
      kernels.finishPercentiles(words, starts, fraction, count, values + first * 8, flags + first);
      yield;
    }
    scratch.clear();
  },
};
