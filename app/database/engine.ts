import { Arena } from "../columns/arena";
import { tableOfRows } from "../columns/create-table";
import type { MemoryUse } from "../columns/heap";
import { readRows } from "../columns/read-values";
import type { Table } from "../columns/table";
import type { Field, Value } from "../columns/types";
import { MortiseError, toErrorData } from "../errors";
import type { Tuning } from "../exec/tuning";
import { copyOut, type TableCopy } from "../formats/arrow/copy-out";
import type { ByteSink, ExportOptions } from "../formats/export-formats";
import type { LoadOptions } from "../formats/load-options";
import type { FilePreview } from "../formats/preview";
import type { OnProgress, Source } from "../formats/source";
import { heldColumnName } from "../match/query-runner";
import type { Advice } from "../plan/advice";
import { bindQuery } from "../plan/bind/bind-query";
import { nameKey } from "../plan/catalog";
import type { Explanation } from "../plan/explain";
import { parseScript } from "../sql/parser";
import { printStatement } from "../sql/printer";
import { Job, type Runtime } from "../threads/job";
import { loadTables } from "./load-tables";
import { columnsOf, explainQuery, listedRows, selectColumns, withFields } from "./run-query";
import { queryOf, runScript, type ScriptContext } from "./script";
import type { CheckReport, LoadedTable, QueryResult, RowWindow, TableInfo, Warning } from "./session";
import { Snapshot } from "./snapshot";
import { findEntry, putView, runStatement, selectAll } from "./statements";
import { type Entry, Store } from "./store";

/** Every method takes this first. It stands for what cannot cross between threads as data. */
export interface Call {
  readonly signal: AbortSignal;
  readonly onProgress: OnProgress;
  readonly sink: ByteSink;
}

/** Bytes that stay with the caller: see loans.ts. */
export interface LentSource {
  readonly name: string;
  readonly size: number;
  readonly loan: number;
}

/** Bytes or a Blob under a name for messages, or a path. */
export type SentSource =
  { readonly name: string; readonly content: Blob | Uint8Array } | LentSource | { readonly path: string };

export interface EngineHost {
  readonly runtime: Runtime;
  readonly tuning?: Partial<Tuning>;
  withSource<Result>(sent: SentSource, use: (source: Source) => Promise<Result>): Promise<Result>;
}

/** The worker's side of a `Session`, which says what each method does. */
export class Engine {
  private readonly store: Store;

  constructor(private readonly host: EngineHost) {
    this.store = new Store(host.runtime.heap);
  }

  load({ signal, onProgress }: Call, name: string, sent: SentSource, options: LoadOptions): Promise<LoadedTable[]> {
    return this.host.withSource(sent, (source) =>
      Job.run(this.host.runtime, signal, (job) => loadTables({ name, source, options, onProgress }, this.store, job)),
    );
  }

  async preview({ signal }: Call, sent: SentSource, options: LoadOptions): Promise<FilePreview> {
    const { previewFile } = await import("../formats/preview");
    return this.host.withSource(sent, (source) =>
      Job.run(this.host.runtime, signal, (job) => previewFile(source, options, job)),
    );
  }

  declareRemoteTable(_: Call, name: string, fields: readonly Field[]): void {
    const { heap } = this.store;
    const table = tableOfRows(fields, [], new Arena(heap, heap.createRegion()));
    this.store.put({ kind: "remote", name, version: this.store.nextVersion(), table });
  }

  restoreView(_: Call, name: string, sql: string): void {
    const [statement, ...others] = parseScript(sql);
    if (statement?.kind !== "createView" || others.length > 0) {
      throw new MortiseError("INVALID_QUERY", `The view ${name} must be one CREATE VIEW statement.`);
    }
    putView(name, statement, this.store);
  }

  listTables(_: Call): Promise<TableInfo[]> {
    return Promise.all(this.store.list().map((entry) => this.infoOf(entry)));
  }

  renameTable(_: Call, name: string, newName: string): void {
    const entry = findEntry({ name }, this.store);
    if (nameKey(name) !== nameKey(newName) && this.store.find(newName)) {
      throw new MortiseError("TABLE_EXISTS", `The name ${newName} is taken.`);
    }
    this.store.put({ ...entry, name: newName });
    if (nameKey(name) !== nameKey(newName)) this.store.remove(name);
  }

  /** Releases a result too. */
  dropTable(_: Call, name: string): void {
    this.store.remove(name);
  }

  async check(call: Call, sql: string): Promise<CheckReport> {
    const warnings: Warning[] = [];
    try {
      const rows = await this.store.withCopy((store) =>
        runScript(sql, { ...this.script(call), store, warnings, dryRun: true }, (last, context) =>
          runStatement(last, store, context),
        ),
      );
      return { warnings, columns: rows?.columns ?? [] };
    } catch (error) {
      return { warnings, columns: [], error: toErrorData(error) };
    }
  }

  run(call: Call, sql: string, disabledRules?: readonly string[]): Promise<QueryResult> {
    const started = performance.now();
    return runScript(sql, { ...this.script(call), disabledRules }, async (last, context) => {
      const { job, warnings } = context;
      const { table, columns } = (await runStatement(last, this.store, context)) ?? listedRows([], [], job);
      const version = this.store.nextVersion();
      const handle = `__result_${version}`;
      const heldFields = columns.map(({ type }, position) => ({ name: heldColumnName(position), type }));
      job.keep(table.region);
      this.store.put({ kind: "result", name: handle, version, table: withFields(table, heldFields), columns });
      return { handle, columns, rowCount: table.rowCount, warnings, milliseconds: performance.now() - started };
    });
  }

  explain(call: Call, sql: string, analyze: boolean, disabledRules?: readonly string[]): Promise<Explanation> {
    return this.store.withCopy((store) =>
      runScript(sql, { ...this.script(call), store, disabledRules, dryRun: !analyze }, (last, context) =>
        explainQuery(queryOf(last), context, analyze),
      ),
    );
  }

  async advise(call: Call, sql: string): Promise<Advice[]> {
    const { advise } = await import("../plan/advice");
    return this.store.withCopy((store) =>
      runScript(sql, { ...this.script(call), store, dryRun: true }, async (last, context) =>
        advise(queryOf(last), context.snapshot),
      ),
    );
  }

  readRows(_: Call, name: string, { rowStart, rowEnd, columnStart, columnEnd }: RowWindow): Promise<Value[][]> {
    return this.withRows(name, (table) => {
      const positions = [...table.fields.keys()].slice(columnStart, columnEnd);
      const start = Math.max(0, rowStart);
      return readRows(selectColumns(table, positions), this.store.heap, start, rowEnd - start);
    });
  }

  copyOut(_: Call, name: string): Promise<{ copy: TableCopy; transfer: ArrayBuffer[] }> {
    return this.withRows(name, (table) => copyOut(table, this.store.heap));
  }

  exportRows({ signal, sink, onProgress }: Call, name: string, options: ExportOptions): Promise<void> {
    return this.withRows(name, async (table) => {
      const { writeTable } = await import("../formats/write-table");
      await Job.run(this.host.runtime, signal, (job) => writeTable(table, options, job, sink, onProgress));
    });
  }

  giveWay(_: Call, milliseconds: number): Promise<void> | undefined {
    return this.host.runtime.helpers.at(-1)?.rest(milliseconds);
  }

  memoryUse(_: Call): MemoryUse {
    return this.store.heap.memoryUse();
  }

  private script({ signal }: Call): ScriptContext {
    return { runtime: this.host.runtime, tuning: this.host.tuning, store: this.store, signal, warnings: [] };
  }

  /** A result's columns have their own names here. */
  private withRows<Result>(name: string, use: (table: Table) => Result | Promise<Result>): Promise<Result> {
    return Snapshot.of(this.store, (snapshot) => {
      const table = snapshot.rowsOf(name);
      const entry = this.store.find(name);
      return use(entry?.kind === "result" ? withFields(table, entry.columns) : table);
    });
  }

  private async infoOf(entry: Entry): Promise<TableInfo> {
    const { name, version } = entry;
    if (entry.kind === "remote") return { kind: "remote", name, version, fields: entry.table.fields };
    if (entry.kind !== "view") {
      return { kind: "table", name, version, fields: entry.table.fields, rowCount: entry.table.rowCount };
    }
    const { query, columnNames: columnAliases } = entry;
    const create = { kind: "createView", target: { name }, temporary: true, orReplace: true } as const;
    const fields = await Snapshot.of(this.store, (snapshot) =>
      columnsOf(bindQuery(selectAll({ name }), snapshot).plan),
    ).catch(() => []);
    return { kind: "view", name, version, fields, sql: printStatement({ ...create, columnAliases, query }) };
  }
}
