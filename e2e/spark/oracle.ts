import { typeName, type Value } from "../../app/columns/types";
import { readArrowRows } from "../../app/spark/arrow-values";
import { parseSparkAddress } from "../../app/spark/connect/address";
import { SparkClient } from "../../app/spark/connect/client";
import type { SparkField, SparkType } from "../../app/spark/connect/messages";
import { toField } from "../../app/spark/connect/spark-types";
import { type Answer, errorAnswer, rowsAnswer } from "../sql/answer";
import type { Entry } from "../sql/script";

export interface Verdict {
  readonly answer: Answer;
  /** The whole message, when the answer is an error. */
  readonly message?: string;
}

/** Spelled as `typeName` spells Mortise's types, but without widening. */
function sparkTypeName(type: SparkType): string {
  if (type.array) return `ARRAY<${sparkTypeName(type.array.elementType)}>`;
  if (type.struct) {
    return `STRUCT<${type.struct.fields.map((field) => `${field.name}: ${sparkTypeName(field.dataType)}`).join(", ")}>`;
  }
  return type.decimal ? typeName(toField({ name: "", dataType: type }).type) : String(type.kind).toUpperCase();
}

/** Runs `work` in a session of its own, so that its temporary views meet no others. */
export async function withSession<T>(url: string, work: (client: SparkClient) => Promise<T>): Promise<T> {
  const client = new SparkClient(parseSparkAddress(url));
  try {
    return await work(client);
  } finally {
    await client.close();
  }
}

/** Spark's answer to one statement, exactly as written. */
export async function askSpark(client: SparkClient, sql: string): Promise<Verdict> {
  let fields: readonly SparkField[] = [];
  const rows: Value[][] = [];
  try {
    for await (const { schema, arrowBatch } of client.execute({ root: { sql: { query: sql } } })) {
      if (schema?.struct) fields = schema.struct.fields;
      if (arrowBatch?.rowCount && fields.length > 0) rows.push(...readArrowRows(arrowBatch.data));
    }
  } catch (error) {
    const { message } = error as Error;
    if (/cannot be reached|connection to Spark/.test(message)) throw error;
    return { answer: errorAnswer(/\[([A-Z][A-Z_\d]+)[\].]/.exec(message)?.[1] ?? "UNNAMED"), message };
  }
  const typeNames = fields.map((field) => sparkTypeName(field.dataType));
  return { answer: rowsAnswer(sql, fields.map(toField), typeNames, rows) };
}

/** Unlike a view made in SQL, it is not parsed and analysed again for every query. */
export async function defineView(client: SparkClient, name: string, query: string): Promise<void> {
  const createDataframeView = { input: { sql: { query } }, name, replace: true };
  for await (const _ of client.execute({ command: { createDataframeView } }));
}

/** The entries of a script, with the answers that Spark gives now. */
export function answerAll(url: string, entries: readonly Entry[]): Promise<Entry[]> {
  return withSession(url, async (client) => {
    const answered: Entry[] = [];
    for (const entry of entries) answered.push({ ...entry, answer: (await askSpark(client, entry.sql)).answer });
    return answered;
  });
}
