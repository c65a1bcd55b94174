import type { Field, Value } from "../columns/types";
import type { QueryResult, RunOptions, Session, Warning } from "../database/session";
import { MortiseError } from "../errors";
import type { Cancellable, QueryRunner } from "../match/query-runner";
import { sameName } from "../plan/catalog";
import { qualifiedName } from "../sql/print/expression";
import { quoteName } from "../sql/quote";
import { formatCount } from "../wording";
import { tryParse } from "../workspace/table-references";
import { joinStreams } from "./arrow-chunks";
import { readArrowRows } from "./arrow-values";
import type { Cluster, ClusterRequest, TaskCount, WriteRequest } from "./cluster";
import type { ClusterSource } from "./cluster-source";
import { Mirror } from "./mirror";
import { type ScriptPart, splitScript } from "./script";

/** The rows must fit in the engine's memory beside the tables. */
const MAX_RESULT_BYTES = 2 ** 31;

export type Activity =
  | { readonly kind: "upload"; readonly table: string; readonly fraction: number }
  | ({ readonly kind: "tasks" } & TaskCount)
  | { readonly kind: "rows"; readonly rowCount: number };

export interface SparkCall extends Cancellable {
  readonly onActivity?: (activity: Activity) => void;
  /** Sees all the batches so far, each time that one arrives. */
  readonly onBatches?: (streams: readonly Uint8Array[]) => void;
}

interface SparkRun extends SparkCall, Pick<RunOptions, "onFirstRows"> {
  readonly maxRows?: number;
}

interface Fetched {
  readonly fields: readonly Field[];
  readonly streams: readonly Uint8Array[];
  readonly rowCount: number;
}

/** Runs SQL on Spark over the tables of a local session, and leaves the results in that session. */
export class SparkRunner implements QueryRunner {
  readonly mirror: Mirror;

  constructor(
    private readonly local: Session,
    private readonly cluster: Cluster,
    sources: Map<number, ClusterSource> = new Map(),
  ) {
    this.mirror = new Mirror(local, cluster, sources);
  }

  async describe(sql: string): Promise<readonly Field[]> {
    await this.mirror.prepare(sql);
    return (await this.cluster({ kind: "describe", sql })).fields ?? [];
  }

  async fetchRows(sql: string, call: SparkCall = {}): Promise<Value[][]> {
    const last = await this.runAllButLast(sql, call);
    return (await this.runPart(last, call)).streams.flatMap(readArrowRows);
  }

  /** Rows past `maxRows` stay on the cluster, and a warning says so. */
  async run(sql: string, { maxRows, onFirstRows, ...call }: SparkRun = {}): Promise<QueryResult> {
    const started = performance.now();
    const last = await this.runAllButLast(sql, call);
    let offered: Promise<void> | undefined;
    const onBatches = ([first, second]: readonly Uint8Array[]): void => {
      // The whole result reports any fault in these rows.
      if (second && onFirstRows) offered ??= this.keepFirstRows(first).then(onFirstRows, () => undefined);
    };
    const limit = maxRows === undefined ? undefined : maxRows + 1;
    const fetched = await this.runPart(last, { ...call, onBatches }, limit).finally(() => offered);
    const isCut = maxRows !== undefined && fetched.rowCount > maxRows;
    const message = `These are the first ${formatCount(maxRows ?? 0)} rows. Sorting, filtering and exporting them here leaves out the rest: write the result to the cluster to keep it all.`;
    const warnings: Warning[] = isCut ? [{ message }] : [];
    const result = await this.keep(fetched, isCut ? ` LIMIT ${maxRows}` : "");
    return { ...result, warnings, milliseconds: performance.now() - started };
  }

  async write(request: Omit<WriteRequest, "kind">, call: SparkCall = {}): Promise<void> {
    const { sql, isQuery } = await this.runAllButLast(request.sql, call);
    if (!isQuery) throw new MortiseError("INVALID_QUERY", "Only the result of a query can be written.");
    await this.fetch({ ...request, kind: "write", sql }, call);
  }

  /** The tables and views of the cluster's current database. */
  async listClusterTables(signal?: AbortSignal): Promise<{ name: string; table: string }[]> {
    const rows = await this.fetchRows("SHOW TABLES", { signal });
    return rows
      .filter(([, , isTemporary]) => !isTemporary)
      .map(([database, name]) => ({ name: String(name), table: qualifiedName([String(database), String(name)]) }));
  }

  private async runAllButLast(script: string, call: SparkCall): Promise<ScriptPart> {
    const parts = splitScript(script);
    const last = parts.pop();
    if (!last) throw new MortiseError("INVALID_QUERY", "There is no statement to run.");
    const { signal, onActivity } = call;
    await this.mirror.prepare(script, {
      signal,
      onUpload: (table, fraction) => onActivity?.({ kind: "upload", table, fraction }),
    });
    for (const part of parts) await this.runPart(part, call, 0);
    return last;
  }

  private async runPart({ sql, isQuery }: ScriptPart, call: SparkCall, limit?: number): Promise<Fetched> {
    if (isQuery) return this.fetch({ kind: "query", sql, limit }, call);
    const fetched = await this.fetch({ kind: "command", sql }, call);
    await this.followStatement(sql);
    return fetched;
  }

  private async fetch(request: ClusterRequest, { signal, onActivity, onBatches }: SparkCall): Promise<Fetched> {
    const streams: Uint8Array[] = [];
    let [rowCount, byteCount] = [0, 0];
    const { fields = [] } = await this.cluster(request, {
      signal,
      onTasks: (tasks) => rowCount === 0 && onActivity?.({ kind: "tasks", ...tasks }),
      onRows(stream: Uint8Array, added: number): void {
        streams.push(stream);
        rowCount += added;
        byteCount += stream.length;
        if (byteCount > MAX_RESULT_BYTES) {
          throw new MortiseError(
            "LIMIT_EXCEEDED",
            "The result is larger than 2 GiB. Keep it on the cluster, with CREATE TABLE ... AS.",
          );
        }
        onActivity?.({ kind: "rows", rowCount });
        onBatches?.(streams);
      },
    });
    return { fields, streams, rowCount };
  }

  private async keepFirstRows(stream: Uint8Array): Promise<QueryResult> {
    const result = await this.keep({ streams: [stream] }, "");
    return { ...result, warnings: [{ message: "These are only the first rows that Spark sent." }] };
  }

  /** Without `fields`, which come last, repeated names stay as the load made them distinct. */
  private async keep(
    { fields, streams }: Partial<Fetched> & Pick<Fetched, "streams">,
    limit: string,
  ): Promise<QueryResult> {
    const name = `spark_result_${crypto.randomUUID().replaceAll("-", "")}`;
    // A statement that gives nothing needs a result without columns all the same.
    if (fields?.length === 0) return this.local.run(`DROP VIEW IF EXISTS ${name}`);
    const [loaded] = await this.local.load(name, joinStreams(streams), { format: "arrow" });
    try {
      const items = (fields ?? loaded.fields).map(
        (field, at) => `${quoteName(loaded.fields[at].name)} AS ${quoteName(field.name)}`,
      );
      const result = await this.local.run(`SELECT ${items.join(", ")} FROM ${name}${limit}`);
      return { ...result, columns: result.columns.map((column) => ({ name: column.name, type: column.type })) };
    } finally {
      await this.local.dropTable(name);
    }
  }

  /** Keeps the table list true after a CREATE or a DROP. A local table is never touched: Spark only had a copy. */
  private async followStatement(sql: string): Promise<void> {
    const [statement] = tryParse(sql) ?? [];
    if (!statement || !("target" in statement) || statement.target.namespace) return;
    if (statement.kind === "describeTable" || statement.kind === "uncacheTable") return;
    if (statement.kind === "cacheTable" && !statement.query) return;
    const { name } = statement.target;
    this.mirror.invalidate(name);
    const listed = (await this.local.listTables()).find((table) => sameName(table.name, name));
    if (listed?.kind === "table") return;
    await this.local.dropTable(name);
    if (!("query" in statement)) return;
    // A view that only Spark can make is listed as one of the cluster's.
    const copied =
      statement.kind === "createView" &&
      statement.temporary &&
      (await this.local.run(sql.trim()).catch(() => undefined));
    if (copied) return this.local.release(copied.handle);
    const isTemporary = statement.kind === "cacheTable" || ("temporary" in statement && statement.temporary);
    const table = isTemporary ? quoteName(name) : await this.mirror.withDatabase(quoteName(name));
    await this.mirror.attach(name, { table });
  }
}
