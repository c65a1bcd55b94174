import type { Field, Value } from "../columns/types";
import type { Session, TableInfo } from "../database/session";
import { sameName } from "../plan/catalog";
import { quoteName } from "../sql/quote";
import { chunksOf } from "./arrow-chunks";
import { readArrowRows } from "./arrow-values";
import type { Cluster } from "./cluster";
import type { ClusterSource } from "./cluster-source";
import { schemaSql } from "./schema-sql";
import { tablesUsedBy, temporaryViewSql } from "./script";

export interface SendOptions {
  readonly signal?: AbortSignal;
  readonly onUpload?: (table: string, fraction: number) => void;
}

/** Keeps the temporary views of a Spark session equal to the local tables, sending each only when a query needs it. */
export class Mirror {
  /** The version that Spark has under each name. */
  private readonly sent: Map<string, number> = new Map();
  private sessionId: string | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly local: Session,
    private readonly cluster: Cluster,
    /** Where the remote tables are, by their versions, which a rename keeps. */
    private readonly sources: Map<number, ClusterSource>,
  ) {}

  /** Makes sure that Spark has what the script reads. */
  prepare(sql: string, options: SendOptions = {}): Promise<void> {
    return this.inTurn(async () => {
      const tables = await this.open(options.signal);
      for (const table of tablesUsedBy(sql, tables)) {
        if (this.sent.get(table.name) === table.version) continue;
        await this.send(table, options);
        this.sent.set(table.name, table.version);
      }
    });
  }

  /** Lists rows on the cluster as a table with no local rows. */
  attach(name: string, source: ClusterSource, signal?: AbortSignal): Promise<void> {
    return this.inTurn(async () => {
      await this.open(signal);
      const fields = await this.sendSource(name, source, signal);
      await this.local.declareRemoteTable(name, fields);
      const declared = (await this.local.listTables()).find((table) => sameName(table.name, name));
      if (!declared) return;
      this.sources.set(declared.version, source);
      this.sent.set(declared.name, declared.version);
    });
  }

  /** A table's name in full, since the view of a local table would hide a bare one. */
  async withDatabase(table: string, signal?: AbortSignal): Promise<string> {
    if (table.replace(/`[^`]*`/g, "").includes(".")) return table;
    const rows: Value[][] = [];
    const onRows = (stream: Uint8Array): number => rows.push(...readArrowRows(stream));
    await this.cluster({ kind: "command", sql: "SELECT current_database()" }, { signal, onRows });
    return `${quoteName(String(rows[0][0]))}.${table}`;
  }

  /** After a statement or a write has changed what the name stands for on Spark. */
  invalidate(name: string): void {
    for (const known of this.sent.keys()) if (sameName(known, name)) this.sent.delete(known);
  }

  /** Queries overlap, and a table must not be sent twice. */
  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => {});
    return done;
  }

  /** Gives the local tables, after dropping the views of those that are gone or replaced. */
  private async open(signal: AbortSignal | undefined): Promise<TableInfo[]> {
    const { id } = await this.cluster({ kind: "open" }, { signal });
    if (id !== this.sessionId) this.sent.clear();
    this.sessionId = id;
    const tables = await this.local.listTables();
    for (const [name, version] of this.sent) {
      if (tables.some((table) => table.name === name && table.version === version)) continue;
      await this.cluster({ kind: "forget", name }, { signal });
      this.sent.delete(name);
    }
    return tables;
  }

  private async send(table: TableInfo, options: SendOptions): Promise<void> {
    const { name, sql } = table;
    const source = table.kind === "remote" && this.sources.get(table.version);
    if (source) {
      await this.sendSource(name, source, options.signal);
    } else if (sql) {
      await this.cluster({ kind: "command", sql: temporaryViewSql(name, sql) }, { signal: options.signal });
    } else if (table.kind === "table") {
      await this.upload(table, options);
    }
  }

  /** A table that goes by its own name gets no view, so that INSERT and DROP reach the table itself. */
  private async sendSource(
    name: string,
    source: ClusterSource,
    signal: AbortSignal | undefined,
  ): Promise<readonly Field[]> {
    const bare = { table: quoteName(name) };
    const isItself = "table" in source && sameName(source.table, await this.withDatabase(bare.table, signal));
    return (await this.cluster({ kind: "attach", name, source: isItself ? bare : source }, { signal })).fields ?? [];
  }

  private async upload({ name, fields }: TableInfo, { signal, onUpload }: SendOptions): Promise<void> {
    onUpload?.(name, 0);
    const rows = await this.local.readArrow(name);
    const hashes: string[] = [];
    let bytes: Uint8Array | undefined;
    let sentRows = 0;
    for await (const { stream, rowCount } of chunksOf(rows)) {
      // A table of one chunk travels with its definition, which Spark before 4.1 understands too.
      if (rowCount === rows.numRows) bytes = stream;
      else hashes.push((await this.cluster({ kind: "store" }, { bytes: stream, signal })).id ?? "");
      sentRows += rowCount;
      onUpload?.(name, sentRows / rows.numRows);
    }
    await this.cluster({ kind: "upload", name, schema: schemaSql(fields), hashes }, { bytes, signal });
  }
}
