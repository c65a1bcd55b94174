/** The whole public library. This file ships as its types, and the implementation is checked against it. */
import type { Table } from "apache-arrow";

/** Starts the engine in a worker. */
export function openDatabase(options?: DatabaseOptions): Promise<Database>;

export interface DatabaseOptions {
  /** All cores, up to 16, unless set. A page that is not cross-origin isolated has one thread. */
  readonly threads?: number;
  /** In bytes. The most, and the default, is 4 GiB. */
  readonly memoryLimit?: number;
}

export interface Database {
  /** Makes or replaces a table. A string is a path, which only Node can read. */
  load(name: string, source: Blob | Uint8Array | Table | string, options?: LoadOptions): Promise<LoadReport>;
  /** Runs a script, and gives the rows of its last statement in a table that owns its buffers. */
  query(sql: string, options?: CallOptions): Promise<Table>;
  /** Stops the workers and frees every table. */
  close(): Promise<void>;
}

export interface CallOptions {
  /** Aborting it makes the call fail with the code CANCELLED. The tables stay. */
  readonly signal?: AbortSignal;
}

/** Whatever is left out is detected. */
export interface LoadOptions extends CallOptions {
  readonly format?: "csv" | "json" | "parquet" | "arrow" | "xlsx";
  /** One sheet of a workbook, or one file of a zip archive. */
  readonly part?: string;
  readonly encoding?: string;
  readonly separator?: string;
  /** Empty text turns quoting off. */
  readonly quote?: '"' | "'" | "";
  /** How a quote is written inside quotes. */
  readonly escape?: "double" | "backslash";
  /** The line that holds the column names, counted from 1; or 0 for none. */
  readonly headerRow?: number;
  /** Text that means NULL in every column. */
  readonly nullMarkers?: string[];
  /** By column name. */
  readonly columns?: Record<string, { readonly type?: string; readonly format?: string }>;
}

export interface LoadReport {
  readonly rowCount: number;
  /** Each type as SQL spells it. */
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  /** What the load assumed, changed or left out. */
  readonly notes: readonly { readonly message: string; readonly column?: string; readonly lines?: readonly number[] }[];
}

/** A mistake in a query or its data, or a limit reached. */
export class MortiseError extends Error {
  private constructor();
  /** Such as UNKNOWN_COLUMN or CANCELLED. A released code keeps its name and meaning. */
  readonly code: string;
  /** Counted from 1, in the SQL text or in the file. */
  readonly line?: number;
  readonly column?: number;
}
