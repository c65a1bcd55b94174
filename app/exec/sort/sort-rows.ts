import { Arena } from "../../columns/arena";
import type { Heap, Region } from "../../columns/heap";
import type { Pointer } from "../../columns/vector";
import type { Steps, Task } from "../../threads/task";
import type { Execution } from "../execution";
import { WORD_VALUES } from "../keys/digits";
import { type SortWords, sortRange } from "./sort-ranges";
import { encodeSortKeysOnThreads, firstWords, type SortColumn } from "./sort-words";

/** The rows whose first word is from `low` to `high`. Their place in the order follows from how many lie below. */
interface SortShare {
  readonly by: SortWords;
  readonly words: Pointer;
  readonly rowCount: number;
  readonly low: bigint;
  readonly high: bigint;
  readonly order: Pointer;
  readonly region: Region;
}

const SAMPLE_WORDS = 1024;

/** The row numbers (i32) in stable sorted order, kept until the job ends. */
export async function sortRows(keys: readonly SortColumn[], rowCount: number, execution: Execution): Promise<Pointer> {
  const { job } = execution;
  const arena = new Arena(job.heap, job.createRegion());
  const by = await encodeSortKeysOnThreads(keys, rowCount, arena, execution);
  const words = firstWords(by, rowCount, arena);
  const order = job.arena.allocate(rowCount * 4);
  const sample = sampleWords(words, rowCount, job.heap);
  const shares = execution.perThread(rowCount, (thread, threads) => {
    const lowOf = (share: number): bigint =>
      share === 0 ? 0n : (sample[Math.floor((sample.length * share) / threads)] ?? WORD_VALUES);
    return { by, words, rowCount, low: lowOf(thread), high: lowOf(thread + 1) - 1n, order, region: arena.region };
  });
  await job.parallel(
    sortShareTask,
    shares.filter(({ low, high }) => low <= high),
  );
  job.release(arena.region);
  return order;
}

function sampleWords(words: Pointer, rowCount: number, heap: Heap): BigUint64Array {
  const all = heap.int64s(words, rowCount);
  const length = Math.min(rowCount, SAMPLE_WORDS);
  return BigUint64Array.from({ length }, (_, index) => all[Math.floor((index * rowCount) / length)]).sort();
}

export const sortShareTask: Task<SortShare, void> = {
  name: "sort a share",
  *run({ by, words, rowCount, low, high, order, region }: SortShare, heap: Heap): Steps<void> {
    const { kernels } = heap;
    const arena = new Arena(heap, region);
    const below = low === 0n ? 0 : kernels.countWordsUpTo(words, rowCount, low - 1n);
    const count = (high === WORD_VALUES - 1n ? rowCount : kernels.countWordsUpTo(words, rowCount, high)) - below;
    const range = { rows: order + below * 4, words: arena.allocate(count * 8) };
    kernels.selectWordsBetween(words, low, high, count, range.words, range.rows);
    yield;
    yield* sortRange(range, count, by, arena);
  },
};
