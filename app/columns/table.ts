import type { Region } from "./heap";
import type { Field } from "./types";
import type { TextVector, Vector } from "./vector";

/** Some consecutive rows, a vector a column. Chunks may have any length but 0. */
export interface Chunk {
  readonly rowCount: number;
  readonly vectors: readonly Vector[];
}

export interface Bounds {
  readonly min: bigint;
  readonly max: bigint;
}

/** What is known of a column. Filtering or repeating rows keeps all of it true, apart from the estimates. */
export interface ColumnFacts {
  /** An estimate in derived columns, but 0 always means that there is no NULL. */
  readonly nullCount: number;
  /** An estimate. */
  readonly distinctCount: number;
  /** An estimate of the share of the rows that the commonest value has; 0 unless one stands out in a sample. */
  readonly commonestShare?: number;
  /** Holds every value of a BOOLEAN, INT, BIGINT, DATE or TIMESTAMP column. */
  readonly bounds?: Bounds;
  /** Set when every vector of the column is encoded with this one dictionary, whose entries are all different. */
  readonly dictionary?: TextVector;
}

/** Rows at rest. All buffers lie in `region`, so releasing it frees the table. Make one with `createTable`. */
export interface Table {
  readonly fields: readonly Field[];
  readonly facts: readonly ColumnFacts[];
  readonly chunks: readonly Chunk[];
  readonly rowCount: number;
  readonly region: Region;
}
