import { MAX_BATCH_ROWS } from "./batch";

/** Thresholds between ways to get the same answer. Tests lower them, so that small data takes every path. */
export interface Tuning {
  readonly batchRows: number;
  /** Work on fewer rows stays on one thread. */
  readonly parallelRows: number;
  /** Keys with at most this many possible values per row are looked up in an array instead of a hash table. */
  readonly directSlotsPerRow: number;
  /** From this many groups on, each thread takes a share of the keys instead of a share of the rows. */
  readonly partitionGroups: number;
  /** Off, a self-join runs as any other hash join. */
  readonly selfJoins: boolean;
}

export const DEFAULT_TUNING: Tuning = {
  batchRows: MAX_BATCH_ROWS,
  parallelRows: 50_000,
  directSlotsPerRow: 8,
  partitionGroups: 200_000,
  selfJoins: true,
};
