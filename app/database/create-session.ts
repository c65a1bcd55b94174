import type { Table as ArrowTable } from "apache-arrow";
import type { Field, Value } from "../columns/types";
import { fromErrorData, MortiseError } from "../errors";
import type { ExportOptions } from "../formats/export-formats";
import type { Cancellable } from "../match/query-runner";
import { cancelled } from "../threads/run-steps";
import type { Connection } from "./connection";
import type { SentSource } from "./engine";
import type { Observed, Session, Source } from "./session";

export function createSession(
  connection: Connection,
  send: (source: Source) => Promise<SentSource> | SentSource,
): Session {
  const session: Session = {
    load: async (name, source, options = {}, call) =>
      connection.loans.lend(await send(source), (sent) =>
        connection.call("load", [checkedName(name), sent, options], call),
      ),
    preview: async (source, options = {}, call) =>
      connection.loans.lend(await send(source), (sent) => connection.call("preview", [sent, options], call)),
    declareRemoteTable: (name, fields) => connection.call("declareRemoteTable", [name, fields]),
    restoreView: (name, sql) => connection.call("restoreView", [name, sql]),
    listTables: () => connection.call("listTables", []),
    renameTable: async (name, newName) => connection.call("renameTable", [name, checkedName(newName)]),
    dropTable: (name) => connection.call("dropTable", [name]),
    check: (sql) => connection.call("check", [sql]),
    run: (sql, options) => connection.call("run", [sql, options?.disabledRules], options),
    hold: (sql, options) => session.run(sql, options),
    explain: (sql, options) =>
      connection.call("explain", [sql, options?.analyze ?? false, options?.disabledRules], options),
    advise: (sql) => connection.call("advise", [sql]),
    readRows: (name, window) => connection.call("readRows", [name, window]),
    exportRows: (name, options) => exportRows(connection, name, options),
    // After a crash or a close there is nothing left to release.
    release: (handle) => connection.call("dropTable", [handle]).catch(() => undefined),
    giveWay: (milliseconds) => connection.call("giveWay", [milliseconds]),
    memoryUse: () => connection.call("memoryUse", []),
    close: () => connection.close(),

    async describe(sql: string): Promise<readonly Field[]> {
      const { error, columns } = await session.check(sql);
      if (error) throw fromErrorData(error);
      return columns;
    },
    async fetchRows(sql: string, options?: Cancellable): Promise<Value[][]> {
      const { handle, rowCount } = await session.run(sql, options);
      return session.readRows(handle, { rowStart: 0, rowEnd: rowCount }).finally(() => session.release(handle));
    },
    async readArrow(name: string): Promise<ArrowTable> {
      const [{ copy }, { toArrowTable }] = await Promise.all([
        connection.call("copyOut", [name]),
        import("../formats/arrow/arrow-table"),
      ]);
      return toArrowTable(copy);
    },
  };
  return session;
}

export function sentSource(source: Source): SentSource {
  if (typeof source === "string") return { path: source };
  return { name: "name" in source ? String(source.name) : "The data", content: source };
}

function checkedName(name: string): string {
  if (typeof name === "string" && name.trim() !== "") return name;
  throw new MortiseError("INVALID_ARGUMENT", "A table needs a name.");
}

function exportRows(
  connection: Connection,
  name: string,
  options: ExportOptions & Observed,
): ReadableStream<Uint8Array> {
  const { format, guardFormulas, onProgress } = options;
  const abandoned = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, abandoned.signal]) : abandoned.signal;
  let resume = (): void => {};
  signal.addEventListener("abort", () => resume());
  return new ReadableStream({
    start(controller: ReadableStreamDefaultController<Uint8Array>): void {
      const sink = (bytes: Uint8Array): Promise<void> =>
        new Promise((resolve) => {
          if (signal.aborted) return resolve();
          resume = resolve;
          controller.enqueue(bytes);
        });
      connection
        .call("exportRows", [name, { format, guardFormulas }], { signal, onProgress, sink })
        // Bytes are dropped after an abort, so the file must not pass for whole.
        .then(() => (signal.aborted ? Promise.reject(cancelled()) : controller.close()))
        .catch((error) => controller.error(error));
    },
    pull: () => resume(),
    cancel: () => abandoned.abort(),
  });
}
