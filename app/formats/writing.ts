import { readValues } from "../columns/read-values";
import type { Table } from "../columns/table";
import type { Value } from "../columns/types";
import type { Job } from "../threads/job";
import { pause } from "./pause";
import type { OnProgress } from "./source";

const BATCH_VALUES = 2 ** 16;
const BATCH_BYTES = 2 ** 22;

/** Takes a piece of the file being written. */
type Emit = (piece: string | Uint8Array<ArrayBuffer>) => Promise<void>;

export interface WriteContext {
  readonly job: Job;
  readonly emit: Emit;
  readonly onProgress: OnProgress;
}

interface ValueBatch {
  readonly rowCount: number;
  readonly columns: readonly Value[][];
}

/** A table's values, a few thousand rows at a time. It reports progress and can be cancelled. */
export async function* valueBatches(table: Table, { job, onProgress }: WriteContext): AsyncGenerator<ValueBatch, void> {
  const rowBytes = job.heap.regionBytes(table.region) / Math.max(table.rowCount, 64);
  const batchRows = Math.ceil(Math.min(BATCH_VALUES / Math.max(table.fields.length, 8), BATCH_BYTES / rowBytes));
  let done = 0;
  for (const chunk of table.chunks) {
    for (let start = 0; start < chunk.rowCount; start += batchRows) {
      await pause(job);
      const rowCount = Math.min(batchRows, chunk.rowCount - start);
      yield { rowCount, columns: chunk.vectors.map((vector) => readValues(vector, job.heap, start, rowCount)) };
      done += rowCount;
      onProgress(done / table.rowCount);
    }
  }
}

export function rowsOf({ rowCount, columns }: ValueBatch): Value[][] {
  return Array.from({ length: rowCount }, (_, row) => columns.map((values) => values[row]));
}
