import type { Arena } from "../columns/arena";
import { createTable } from "../columns/create-table";
import type { Table } from "../columns/table";
import type { Field } from "../columns/types";
import type { Vector } from "../columns/vector";

/** `columns` holds each column's vectors, one for each chunk. */
export function finishTable(
  fields: readonly Field[],
  rowCounts: readonly number[],
  columns: readonly (readonly Vector[])[],
  { heap, region }: Arena,
): Table {
  const chunks = rowCounts.map((rowCount, chunk) => ({ rowCount, vectors: columns.map((vectors) => vectors[chunk]) }));
  return createTable(fields, chunks, heap, region);
}
