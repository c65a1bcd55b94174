import type { Arena } from "../../columns/arena";
import { sliceVector } from "../../columns/slice";
import { take } from "../../columns/take";
import { type Batch, lazyBatch } from "../batch";
import { type RowSpan, spansOf } from "../spans";
import { type PackedChunks, unpackVector } from "./packed-chunks";
import { columnIn, type Source } from "./stream";

/** A source as the threads get it. */
export interface PackedSource extends Omit<Source, "chunks"> {
  readonly chunks: PackedChunks;
}

/** The rows of one batch: the unit of work that a thread claims. */
export interface Morsel extends RowSpan {
  readonly chunk: number;
}

export function morselsOf({ chunks, order }: PackedSource, batchRows: number): Morsel[] {
  const morsels: Morsel[] = [];
  for (const [chunk, rowCount] of chunks.rowCounts.entries()) {
    for (const { start, count } of spansOf({ start: 0, count: order?.count ?? rowCount }, batchRows))
      morsels.push({ chunk, start, count });
  }
  return morsels;
}

export function readMorsel(source: PackedSource, { chunk, start, count }: Morsel, scratch: Arena): Batch {
  const { chunks, positions, order } = source;
  return lazyBatch(count, (id) => {
    const vector = unpackVector(chunks, chunk, columnIn(positions, id));
    if (order) return take(vector, { rows: order.rows + start * 4, count }, scratch);
    return sliceVector(vector, start, count, scratch);
  });
}
