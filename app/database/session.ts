/** The one way in which the page, the command line and the library talk to the engine's worker. */
import type { Table as ArrowTable } from "apache-arrow";
import type { MemoryUse } from "../columns/heap";
import type { Field, Value } from "../columns/types";
import type { ErrorData, MortiseError, Span } from "../errors";
import type { ExportOptions } from "../formats/export-formats";
import type { Detected, LoadNote, LoadOptions } from "../formats/load-options";
import type { FilePreview } from "../formats/preview";
import type { OnProgress } from "../formats/source";
import type { Cancellable, HeldRows, QueryRunner } from "../match/query-runner";
import type { Advice } from "../plan/advice";
import type { Explanation } from "../plan/explain";

export interface SessionOptions {
  /** All cores unless set, and always one on a page that is not cross-origin isolated. */
  readonly threads?: number;
  /** In bytes. */
  readonly memoryLimit?: number;
  /** The worker died and took the tables with it. Every call now fails, so open a new session. */
  readonly onCrash?: (error: MortiseError) => void;
}

/** A File is a Blob. A text is a path, which only Node can read. */
export type Source = Blob | Uint8Array | string;

export interface Observed extends Cancellable {
  readonly onProgress?: OnProgress;
}

export interface TableInfo {
  readonly name: string;
  /** A remote table has columns but no rows here: queries can be checked against it, but not run. */
  readonly kind: "table" | "view" | "remote";
  /** Empty for a view whose tables are gone. */
  readonly fields: readonly Field[];
  /** Unknown for a view or a remote table. */
  readonly rowCount?: number;
  /** The statement that makes a view. */
  readonly sql?: string;
  /** Changes when the name comes to stand for something else. A rename keeps it. */
  readonly version: number;
}

export interface LoadedTable extends TableInfo {
  readonly rowCount: number;
  readonly notes: readonly LoadNote[];
  readonly detected: Detected;
}

export interface ResultColumn extends Field {
  /** The table or alias it comes from. */
  readonly table?: string;
}

export interface Warning {
  readonly message: string;
  readonly span?: Span;
}

export interface CheckReport {
  readonly error?: ErrorData;
  readonly warnings: readonly Warning[];
  /** Of the last statement. */
  readonly columns: readonly ResultColumn[];
}

export interface RunOptions extends Cancellable {
  /** Optimizer rules to leave out, for comparisons. */
  readonly disabledRules?: readonly string[];
  /** Where rows arrive bit by bit, as from Spark, gets the first of them early. The caller releases them. */
  readonly onFirstRows?: (firstRows: QueryResult) => void;
}

/**
 * The rows of a script's last statement, which stay in the worker until they are released.
 * SQL can read them: `SELECT * FROM <handle> ORDER BY c2`, with the column names of `heldColumnName`.
 */
export interface QueryResult extends HeldRows {
  /** Empty for a statement that gives no rows, such as CREATE. */
  readonly columns: readonly ResultColumn[];
  readonly rowCount: number;
  readonly milliseconds: number;
  readonly warnings: readonly Warning[];
}

/** Ends are exclusive, and may lie past the result. Without a column range, all columns are read. */
export interface RowWindow {
  readonly rowStart: number;
  readonly rowEnd: number;
  readonly columnStart?: number;
  readonly columnEnd?: number;
}

/**
 * Calls may overlap: rows can be read while a query runs, and a query keeps the tables it began with even if they are
 * dropped. Every failure is a MortiseError, and none but a crash loses a table. A session is a `QueryRunner`, which is
 * what the match reports, key suggestions and column profiles of app/match take.
 */
export interface Session extends QueryRunner {
  /** Replaces any table of that name. Further sheets or archived files become `<name>_<part>`, unless a part is set. */
  load(name: string, source: Source, options?: LoadOptions, call?: Observed): Promise<LoadedTable[]>;
  preview(source: Source, options?: LoadOptions, call?: Cancellable): Promise<FilePreview>;
  declareRemoteTable(name: string, fields: readonly Field[]): Promise<void>;
  /** Puts a saved view back unchecked, as the tables that it reads may be gone. `sql` is a `TableInfo.sql`. */
  restoreView(name: string, sql: string): Promise<void>;
  listTables(): Promise<TableInfo[]>;
  renameTable(name: string, newName: string): Promise<void>;
  /** Drops a table or a view, if there is one. */
  dropTable(name: string): Promise<void>;

  /** Finds what is wrong with a script without running it. */
  check(sql: string): Promise<CheckReport>;
  run(sql: string, options?: RunOptions): Promise<QueryResult>;
  /** Plans a script's last query, and with `analyze` runs it too. The statements before it are not run. */
  explain(sql: string, options?: RunOptions & { readonly analyze?: boolean }): Promise<Explanation>;
  advise(sql: string): Promise<Advice[]>;

  /** Here and below, `name` is a result's handle or a table's name. */
  readRows(name: string, window: RowWindow): Promise<Value[][]>;
  /** A copy that owns its buffers. */
  readArrow(name: string): Promise<ArrowTable>;
  /** The worker writes only as fast as the stream is read. `load` reads the `arrow` format back exactly. */
  exportRows(name: string, options: ExportOptions & Observed): ReadableStream<Uint8Array>;
  release(handle: string): Promise<void>;

  /** Takes one thread off the work under way for a moment, so that the page has a core to draw with. */
  giveWay(milliseconds: number): Promise<void>;
  memoryUse(): Promise<MemoryUse>;
  /** Stops the worker. Calls that are under way fail with CLOSED. */
  close(): Promise<void>;
}
