import { Arena } from "../../columns/arena";
import type { Heap, Region } from "../../columns/heap";
import type { Pointer } from "../../columns/vector";
import type { Steps, Task } from "../../threads/task";
import type { Execution } from "../execution";
import type { GroupedRows } from "../keys/group-rows";
import { type RowSpan, shareOf } from "../spans";
import { type SortWords, sortRanges } from "./sort-ranges";
import { firstWords } from "./sort-words";

interface GroupsToSort extends GroupedRows {
  readonly groups: RowSpan;
  readonly by: SortWords;
  readonly wordsByRow: Pointer;
  readonly sorted: Pointer;
  readonly region: Region;
}

/** Orders the members of each group, in place. If they are sorted by one word, it returns the words in that order. */
export async function sortGroups(
  grouped: GroupedRows,
  groupCount: number,
  by: SortWords,
  execution: Execution,
): Promise<Pointer> {
  const { job } = execution;
  const starts = job.heap.int32s(grouped.starts, groupCount + 1);
  const rowCount = starts[groupCount];
  const wordsByRow = firstWords(by, by.text?.length ?? 0, job.arena);
  const sorted = job.arena.allocate(rowCount * 8);
  const inputs = execution.perThread(rowCount, (thread, threads) => {
    const rows = shareOf(rowCount, thread, threads);
    const start = firstAtLeast(starts, rows.start);
    const groups = { start, count: firstAtLeast(starts, rows.start + rows.count) - start };
    return { ...grouped, groups, by, wordsByRow, sorted, region: job.arena.region };
  });
  await job.parallel(sortGroupsTask, inputs);
  return sorted;
}

function firstAtLeast(ascending: Int32Array, value: number): number {
  let low = 0;
  for (let high = ascending.length - 1; low < high; ) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const sortGroupsTask: Task<GroupsToSort, void> = {
  name: "sort groups",
  *run({ starts, members, groups, by, wordsByRow, sorted, region }: GroupsToSort, heap: Heap): Steps<void> {
    const boundaries = starts + groups.start * 4;
    const positions = heap.int32s(boundaries, groups.count + 1);
    const first = positions[0];
    heap.kernels.takeFixed(8, wordsByRow, members + first * 4, positions[groups.count] - first, sorted + first * 8);
    yield;
    const ranges = { rows: members, words: sorted, boundaries, rangeCount: groups.count };
    yield* sortRanges(ranges, by, new Arena(heap, region));
  },
};
