import type { Arena } from "../columns/arena";
import { type Selection, take } from "../columns/take";
import type { Vector } from "../columns/vector";
import type { ColumnId } from "../plan/expression";

/** The most rows in a batch: enough to hide the cost of a kernel call, few enough to stay in the cache. */
export const MAX_BATCH_ROWS = 32_768;

/**
 * Rows on their way through a pipeline. A column is computed when first asked for, so what nobody reads costs nothing.
 * The batch and its vectors are valid until the operator that made it is asked for the next one.
 */
export interface Batch {
  readonly rowCount: number;
  column(id: ColumnId): Vector;
}

export function lazyBatch(rowCount: number, compute: (id: ColumnId) => Vector): Batch {
  const computed = new Map<ColumnId, Vector>();
  return {
    rowCount,
    column(id: ColumnId): Vector {
      let vector = computed.get(id);
      if (!vector) {
        vector = compute(id);
        computed.set(id, vector);
      }
      return vector;
    },
  };
}

/** Some of a batch's rows, or the same rows repeated. */
export function selectRows(batch: Batch, selection: Selection, scratch: Arena): Batch {
  return lazyBatch(selection.count, (id) => take(batch.column(id), selection, scratch));
}

/** The batch with more columns. */
export function withColumns(batch: Batch, columns: ReadonlyMap<ColumnId, Vector>): Batch {
  return { rowCount: batch.rowCount, column: (id: ColumnId): Vector => columns.get(id) ?? batch.column(id) };
}
