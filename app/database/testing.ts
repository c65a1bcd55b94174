import { typeName } from "../columns/types";
import type { Tuning } from "../exec/tuning";
import { jsonText } from "../formats/json/json-text";
import type { LoadOptions } from "../formats/load-options";
import { withFileSource } from "../formats/node-source";
import { Connection, type Thread } from "./connection";
import { createSession } from "./create-session";
import { compileKernels, sendFromNode } from "./open-node";
import { serveWorker } from "./serve-worker";
import type { LoadedTable, RunOptions, Session, Source } from "./session";

export interface TestOptions {
  /** One unless set. The helpers take turns on the test's own thread. */
  readonly threads?: number;
  readonly memoryLimit?: number;
  readonly tuning?: Partial<Tuning>;
  readonly disabledRules?: readonly string[];
}

/** A result as `JSON.parse` reads `--format json`, so long numbers are rounded: `session.fetchRows` is exact. */
export interface Answer {
  readonly columns: { name: string; type: string }[];
  readonly rows: unknown[][];
}

export interface TestDatabase {
  readonly session: Session;
  /** A string is a path. */
  load(name: string, source: Source, options?: LoadOptions): Promise<LoadedTable>;
  loadText(name: string, text: string, options?: LoadOptions): Promise<LoadedTable>;
  query(sql: string, options?: RunOptions): Promise<Answer>;
  close(): Promise<void>;
}

const kernels = compileKernels();

/** The whole engine, behind the real protocol, on the calling thread. */
export async function createTestDatabase(options: TestOptions = {}): Promise<TestDatabase> {
  const connection = new Connection({ cores: 1, sharesMemory: true, compileKernels: () => kernels, spawn }, options);
  const session = createSession(connection, sendFromNode);
  await connection.startHelpers();
  return {
    session,
    load: async (name, source, options) => (await session.load(name, source, options))[0],
    loadText: async (name, text, options) => (await session.load(name, new TextEncoder().encode(text), options))[0],
    query: (sql, call) => answerOf(session, sql, { disabledRules: options.disabledRules, ...call }),
    close: () => session.close(),
  };
}

async function answerOf(session: Session, sql: string, options: RunOptions): Promise<Answer> {
  const { handle, columns, rowCount } = await session.run(sql, options);
  const rows = await session.readRows(handle, { rowStart: 0, rowEnd: rowCount });
  await session.release(handle);
  return {
    columns: columns.map(({ name, type }) => ({ name, type: typeName(type) })),
    rows: rows.map((row) => row.map((value, column) => JSON.parse(jsonText(value, columns[column].type)))),
  };
}

function spawn(): Thread {
  const { port1, port2 } = new MessageChannel();
  serveWorker(port2, withFileSource);
  return { endpoint: port1, terminate: () => port1.close() };
}
