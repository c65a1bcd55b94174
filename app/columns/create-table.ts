import { Arena } from "./arena";
import { measureColumn } from "./column-facts";
import type { Heap, Region } from "./heap";
import type { Chunk, Table } from "./table";
import type { Field, Value } from "./types";
import { vectorOf } from "./write-values";

export function countRows(chunks: readonly Chunk[]): number {
  return chunks.reduce((total, chunk) => total + chunk.rowCount, 0);
}

/** Measures the columns. Where all chunks of a column share a dictionary, its entries must all be different. */
export function createTable(fields: readonly Field[], allChunks: readonly Chunk[], heap: Heap, region: Region): Table {
  const chunks = allChunks.filter((chunk) => chunk.rowCount > 0);
  const scratch = new Arena(heap, region);
  const facts = fields.map(({ type }, column) => {
    scratch.reset();
    const vectors = chunks.map((chunk) => chunk.vectors[column]);
    return measureColumn(vectors, type, scratch);
  });
  scratch.clear();
  return { fields, facts, chunks, rowCount: countRows(chunks), region };
}

/** A small table, in the arena's region. */
export function tableOfRows(fields: readonly Field[], rows: readonly (readonly Value[])[], arena: Arena): Table {
  const vectors = fields.map(({ type }, column) => {
    const values = rows.map((row) => row[column]);
    return vectorOf(values, type, arena);
  });
  return createTable(fields, [{ rowCount: rows.length, vectors }], arena.heap, arena.region);
}
