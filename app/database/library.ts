import type { Table } from "apache-arrow";
import { typeName } from "../columns/types";
import { MortiseError } from "../errors";
import { parseLoadOptions } from "../formats/load-options";
import { MAX_THREADS } from "./connection";
import type { CallOptions, Database, DatabaseOptions, LoadOptions, LoadReport } from "./mortise";
import type { Session, SessionOptions, Source } from "./session";

const MIN_MEMORY_LIMIT = 2 ** 20;

export async function openDatabaseWith(
  openSession: (options: SessionOptions) => Session,
  options: DatabaseOptions,
): Promise<Database> {
  const session = openSession(checkedOptions(options));
  // The first answer shows that the worker has started. Arrow, which every result needs, loads meanwhile.
  await Promise.all([session.memoryUse(), import("../formats/arrow/arrow-table")]);
  return {
    async load(name: string, source: Source | Table, options: LoadOptions = {}): Promise<LoadReport> {
      const { signal, ...loadOptions } = options;
      const [table] = await session.load(name, await checkedSource(source), parseLoadOptions(loadOptions), { signal });
      const columns = table.fields.map((field) => ({ name: field.name, type: typeName(field.type) }));
      return {
        rowCount: table.rowCount,
        columns,
        notes: table.notes.map(({ message, column, lines }) => ({ message, column, lines })),
      };
    },
    async query(sql: string, { signal }: CallOptions = {}): Promise<Table> {
      if (typeof sql !== "string") throw new MortiseError("INVALID_ARGUMENT", "The query must be a string of SQL.");
      const { handle } = await session.run(sql, { signal });
      return session.readArrow(handle).finally(() => void session.release(handle));
    },
    close: () => session.close(),
  };
}

function checkedOptions({ threads, memoryLimit, ...others }: DatabaseOptions): DatabaseOptions {
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw invalidOption(`There is no option ${unknown}, only threads and memoryLimit.`);
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS)) {
    throw invalidOption(`threads must be a whole number from 1 to ${MAX_THREADS}.`);
  }
  if (memoryLimit !== undefined && !(typeof memoryLimit === "number" && memoryLimit >= MIN_MEMORY_LIMIT)) {
    throw invalidOption(`memoryLimit must be a number of bytes, at least ${MIN_MEMORY_LIMIT}.`);
  }
  return { threads, memoryLimit };
}

async function checkedSource(source: Source | Table): Promise<Source> {
  if (typeof source === "string" || source instanceof Blob || source instanceof Uint8Array) return source;
  const { arrowTableToBlob, isArrowTable } = await import("../formats/arrow/arrow-table");
  if (isArrowTable(source)) return arrowTableToBlob(source);
  const message = "The source must be a File, a Blob, a Uint8Array, an Arrow Table or, in Node, a path.";
  throw new MortiseError("INVALID_ARGUMENT", message);
}

function invalidOption(message: string): MortiseError {
  return new MortiseError("INVALID_OPTION", message);
}
