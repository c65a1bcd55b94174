import { Arena } from "../columns/arena";
import { measureColumn } from "../columns/column-facts";
import { copyVector } from "../columns/concatenate";
import { countRows } from "../columns/create-table";
import type { Region } from "../columns/heap";
import type { ColumnFacts, Table } from "../columns/table";
import type { DataType } from "../columns/types";
import type { TextVector, Vector } from "../columns/vector";
import type { PlanColumn } from "../plan/plan";
import type { Execution } from "./execution";
import { collect } from "./pipeline/collect";
import { bareSource, columnIn, type Source, type Stream } from "./pipeline/stream";

/** Runs the last stream of a query into a table that points at nothing outside its own region. */
export async function storeResult(
  stream: Stream,
  columns: readonly PlanColumn[],
  execution: Execution,
): Promise<Table> {
  const { heap } = execution.job;
  const ids = columns.map(({ id }) => id);
  const source = adoptable(stream, ids) ?? (await collect(stream, ids, execution));
  const rowCount = countRows(source.chunks);
  const arena = new Arena(heap, source.region);
  const scratch = new Arena(heap, execution.job.arena.region);
  const stored = columns.map(({ id, type }) => {
    const position = columnIn(source.positions, id);
    const vectors = source.chunks.map((chunk) => chunk.vectors[position]);
    scratch.reset();
    return storeColumn(vectors, type, stream.facts.get(id), rowCount, arena, scratch);
  });
  return {
    fields: columns.map(({ name, type }) => ({ name, type })),
    facts: stored.map(({ facts }) => facts),
    chunks: source.chunks.map((chunk, index) => ({
      rowCount: chunk.rowCount,
      vectors: stored.map(({ vectors }) => vectors[index]),
    })),
    rowCount,
    region: source.region,
  };
}

/** Rows that a blocking operator has just stored need no second copy, if the result keeps all their columns. */
function adoptable(stream: Stream, ids: readonly number[]): (Source & { readonly region: Region }) | undefined {
  const source = bareSource(stream);
  if (!source?.region) return undefined;
  const kept = new Set(ids.map((id) => source.positions.get(id)));
  return kept.size === new Set(source.positions.values()).size ? { ...source, region: source.region } : undefined;
}

function storeColumn(
  vectors: readonly Vector[],
  type: DataType,
  known: ColumnFacts | undefined,
  rowCount: number,
  arena: Arena,
  scratch: Arena,
): { vectors: readonly Vector[]; facts: ColumnFacts } {
  if (!known || rowCount === 0) return { vectors, facts: measureColumn(vectors, type, scratch) };
  const facts = {
    ...known,
    nullCount: Math.min(known.nullCount, rowCount),
    distinctCount: Math.min(known.distinctCount, rowCount),
  };
  if (!known.dictionary) return { vectors, facts };
  // A few rows are smaller as plain text than a copy of their dictionary.
  if (rowCount < known.dictionary.length) {
    return { vectors: vectors.map((vector) => copyVector(vector, arena)), facts: { ...facts, dictionary: undefined } };
  }
  const dictionary = copyVector(known.dictionary, arena) as TextVector;
  return { vectors: vectors.map((vector) => ({ ...vector, dictionary })), facts: { ...facts, dictionary } };
}
