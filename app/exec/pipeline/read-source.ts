import type { Arena } from "../../columns/arena";
import { sliceVector } from "../../columns/slice";
import type { Chunk } from "../../columns/table";
import { take } from "../../columns/take";
import { type Batch, lazyBatch } from "../batch";
import { type RowSpan, spansOf } from "../spans";
import { columnIn, type Source } from "./stream";

/** The rows of one batch: the unit of work that a thread claims. */
export interface Morsel extends RowSpan {
  readonly chunk: Chunk;
}

export function morselsOf({ chunks, order }: Source, batchRows: number): Morsel[] {
  return chunks.flatMap((chunk) => {
    const spans = [...spansOf({ start: 0, count: order?.count ?? chunk.rowCount }, batchRows)];
    return spans.map(({ start, count }) => ({ chunk, start, count }));
  });
}

export function readMorsel({ positions, order }: Source, { chunk, start, count }: Morsel, scratch: Arena): Batch {
  return lazyBatch(count, (id) => {
    const vector = chunk.vectors[columnIn(positions, id)];
    if (order) return take(vector, { rows: order.rows + start * 4, count }, scratch);
    return sliceVector(vector, start, count, scratch);
  });
}
