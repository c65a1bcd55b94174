import { countRows } from "../../columns/create-table";
import type { Region } from "../../columns/heap";
import type { Chunk, ColumnFacts } from "../../columns/table";
import type { Pointer, Vector } from "../../columns/vector";
import type { ColumnId } from "../../plan/expression";
import type { OperatorSpec } from "./operator";

/** Stored rows. */
export interface Source {
  readonly chunks: readonly Chunk[];
  /** Which of a chunk's vectors each column is. */
  readonly positions: ReadonlyMap<ColumnId, number>;
  /** Reads only these rows of the one chunk, in this order. */
  readonly order?: { readonly rows: Pointer; readonly count: number };
  /** Set if the chunks are all that this region of the job holds, so the result may take it over. */
  readonly region?: Region;
}

export interface Segment {
  readonly source: Source;
  readonly operators: readonly OperatorSpec[];
  /** Starts only when all threads have finished the segments before it, as an outer join's unmatched rows must. */
  readonly waits?: boolean;
}

export type Facts = ReadonlyMap<ColumnId, ColumnFacts>;

/**
 * Rows that have not been computed yet: those of each segment in turn, each a source passed through operators.
 * It is plain data, so that every thread can run a copy. A sink runs it, once.
 */
export interface Stream {
  readonly segments: readonly Segment[];
  /** A column that is absent is one of which nothing is known. */
  readonly facts: Facts;
  readonly estimatedRows: number;
}

/** Stored rows with one vector a column, so that any row can be taken by its number. */
export interface Rows {
  readonly rowCount: number;
  readonly vectors: ReadonlyMap<ColumnId, Vector>;
  readonly facts: Facts;
}

export function positionsOf(ids: Iterable<ColumnId>): Map<ColumnId, number> {
  return new Map([...ids].map((id, position) => [id, position]));
}

export function sourceRowCount(source: Source): number {
  return source.order?.count ?? countRows(source.chunks);
}

export function totalSourceRows({ segments }: Stream): number {
  return segments.reduce((total, { source }) => total + sourceRowCount(source), 0);
}

export function streamOfSource(source: Source, facts: Facts): Stream {
  return { segments: [{ source, operators: [] }], facts, estimatedRows: sourceRowCount(source) };
}

export function streamOfRows({ rowCount, vectors, facts }: Rows, order?: Source["order"]): Stream {
  const chunks = rowCount > 0 ? [{ rowCount, vectors: [...vectors.values()] }] : [];
  return streamOfSource({ chunks, positions: positionsOf(vectors.keys()), order }, facts);
}

export function withOperator(stream: Stream, operator: OperatorSpec): Stream {
  const segments = stream.segments.map((segment) => ({ ...segment, operators: [...segment.operators, operator] }));
  return { ...stream, segments };
}

/** For a run whose rows the profile must not count, since the stream will run again. */
export function withoutMeters(stream: Stream): Stream {
  const segments = stream.segments.map((segment) => ({
    ...segment,
    operators: segment.operators.map((operator) => ({ ...operator, meter: undefined })),
  }));
  return { ...stream, segments };
}

/** The stream's source, if its rows are just those that are stored there. */
export function bareSource({ segments }: Stream): Source | undefined {
  const [{ source, operators }] = segments;
  return segments.length === 1 && operators.length === 0 && !source.order ? source : undefined;
}

/** Looks up a column that the plan promises to be there. */
export function columnIn<T>(columns: ReadonlyMap<ColumnId, T>, id: ColumnId): T {
  const found = columns.get(id);
  if (found === undefined) throw new Error(`The column #${id} is not in the operator's input.`);
  return found;
}
