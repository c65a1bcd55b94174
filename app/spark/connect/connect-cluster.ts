import { heldColumnName } from "../../match/query-runner";
import { quoteName } from "../../sql/quote";
import type { Cluster, ClusterCall, ClusterReply, ClusterRequest, WriteRequest } from "../cluster";
import { type ClusterSource, readOptions, writeOptions } from "../cluster-source";
import { DIALECT_SETTINGS } from "../dialect";
import type { SparkAddress } from "./address";
import { SparkClient } from "./client";
import { type Plan, type Relation, SAVE_AS_TABLE, SAVE_MODES, type SparkField } from "./messages";
import { isHoldable, toField } from "./spark-types";

/** Mortise has no variables, so `${x}` in a name or a string must stay as it is. */
const SETTINGS = { ...DIALECT_SETTINGS, "spark.sql.variable.substitute": "false" };

function sqlRelation(query: string): Relation {
  return { sql: { query } };
}

async function execute(
  client: SparkClient,
  plan: Plan,
  { signal, onRows, onTasks }: ClusterCall,
): Promise<ClusterReply> {
  let fields: readonly SparkField[] = [];
  for await (const { schema, arrowBatch, executionProgress } of client.execute(plan, signal)) {
    fields = schema?.struct?.fields ?? fields;
    if (arrowBatch && fields.length > 0) onRows?.(arrowBatch.data, arrowBatch.rowCount ?? 0);
    const stages = executionProgress?.stages ?? [];
    const done = stages.reduce((sum, stage) => sum + (stage.numCompletedTasks ?? 0), 0);
    const total = stages.reduce((sum, stage) => sum + (stage.numTasks ?? 0), 0);
    if (total > 0) onTasks?.({ done, total });
  }
  return { fields: fields.map(toField) };
}

async function query(
  client: SparkClient,
  sql: string,
  limit: number | undefined,
  call: ClusterCall,
): Promise<ClusterReply> {
  const fields = await client.describe(sqlRelation(sql), call.signal);
  const columnNames = fields.map((_, position) => heldColumnName(position));
  const expressions = columnNames.map((name, position) => ({
    expressionString: {
      expression: isHoldable(fields[position].dataType) ? name : `CAST(${name} AS STRING) AS ${name}`,
    },
  }));
  const rows: Relation = { project: { input: { toDf: { input: sqlRelation(sql), columnNames } }, expressions } };
  await execute(client, { root: limit === undefined ? rows : { limit: { input: rows, limit } } }, call);
  return { fields: fields.map(toField) };
}

function createView(client: SparkClient, name: string, input: Relation, call: ClusterCall): Promise<ClusterReply> {
  return execute(client, { command: { createDataframeView: { input, name: quoteName(name), replace: true } } }, call);
}

async function upload(
  client: SparkClient,
  { name, schema, hashes }: Extract<ClusterRequest, { kind: "upload" }>,
  call: ClusterCall,
): Promise<ClusterReply> {
  if (hashes.length === 0) return createView(client, name, { localRelation: { data: call.bytes, schema } }, call);
  const schemaHash = await client.cache(new TextEncoder().encode(schema), call.signal);
  return createView(client, name, { chunkedCachedLocalRelation: { dataHashes: hashes, schemaHash } }, call);
}

async function attach(
  client: SparkClient,
  name: string,
  source: ClusterSource,
  call: ClusterCall,
): Promise<ClusterReply> {
  if ("path" in source) {
    const { format, path } = source;
    await createView(
      client,
      name,
      { read: { dataSource: { format, options: readOptions(format), paths: [path] } } },
      call,
    );
  } else {
    // Unlike a DataFrame's view, this one looks the table up again for each query.
    const view = `CREATE OR REPLACE TEMP VIEW ${quoteName(name)} AS TABLE ${source.table}`;
    if (source.table !== quoteName(name)) await execute(client, { root: sqlRelation(view) }, call);
  }
  return { fields: (await client.describe(sqlRelation(`TABLE ${quoteName(name)}`), call.signal)).map(toField) };
}

function write(
  client: SparkClient,
  { sql, destination, mode }: WriteRequest,
  call: ClusterCall,
): Promise<ClusterReply> {
  const target =
    "table" in destination
      ? { table: { tableName: destination.table, saveMethod: SAVE_AS_TABLE } }
      : { path: destination.path, source: destination.format, options: writeOptions(destination.format) };
  return execute(
    client,
    { command: { writeOperation: { input: sqlRelation(sql), mode: SAVE_MODES[mode], ...target } } },
    call,
  );
}

/** A Spark session over gRPC. Nothing is sent before the first request. */
export function connectCluster(address: SparkAddress): Cluster {
  let client = new SparkClient(address);

  async function open(signal: AbortSignal | undefined): Promise<string> {
    try {
      return await client.configure(SETTINGS, signal);
    } catch (error) {
      // Spark ends a session that has been idle for long, and then refuses its id.
      if (!(error instanceof Error && error.message.includes("INVALID_HANDLE"))) throw error;
      void client.close();
      client = new SparkClient(address);
      return client.configure(SETTINGS, signal);
    }
  }

  return async (request, call = {}) => {
    switch (request.kind) {
      case "open":
        return { id: await open(call.signal) };
      case "store":
        return { id: await client.cache(call.bytes ?? new Uint8Array(), call.signal) };
      case "upload":
        return upload(client, request, call);
      case "attach":
        return attach(client, request.name, request.source, call);
      case "forget":
        return execute(client, { root: { catalog: { dropTempView: { viewName: request.name } } } }, call);
      case "describe":
        return { fields: (await client.describe(sqlRelation(request.sql), call.signal)).map(toField) };
      case "query":
        return query(client, request.sql, request.limit, call);
      case "command":
        return execute(client, { root: sqlRelation(request.sql) }, call);
      case "write":
        return write(client, request, call);
      case "close":
        await client.close();
        return {};
    }
  };
}
