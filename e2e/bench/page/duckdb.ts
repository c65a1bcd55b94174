import { AsyncDuckDB, VoidLogger } from "@duckdb/duckdb-wasm";
import pthreadUrl from "@duckdb/duckdb-wasm/dist/duckdb-browser-coi.pthread.worker.js?url";
import threadedWorkerUrl from "@duckdb/duckdb-wasm/dist/duckdb-browser-coi.worker.js?url";
import singleWorkerUrl from "@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js?url";
import threadedUrl from "@duckdb/duckdb-wasm/dist/duckdb-coi.wasm?url";
import singleUrl from "@duckdb/duckdb-wasm/dist/duckdb-eh.wasm?url";
import type { Engine } from "../engine";
import { rowsOfArrow, sqlEngine } from "../sql-engine";

export async function openDuckDb(threaded: boolean): Promise<Engine<File>> {
  const absolute = (url: string): string => new URL(url, location.href).href;
  const database = new AsyncDuckDB(new VoidLogger(), new Worker(threaded ? threadedWorkerUrl : singleWorkerUrl));
  await database.instantiate(absolute(threaded ? threadedUrl : singleUrl), threaded ? absolute(pthreadUrl) : null);
  await database.open({ maximumThreads: threaded ? navigator.hardwareConcurrency : 1 });
  const connection = await database.connect();
  const load = async (name: string, file: File): Promise<void> => {
    await database.registerFileBuffer(file.name, new Uint8Array(await file.arrayBuffer()));
    await connection.query(`CREATE TABLE ${name} AS FROM read_csv('${file.name}')`);
    await database.dropFile(file.name);
  };
  return {
    ...sqlEngine(async (sql) => rowsOfArrow(await connection.query(sql)), load),
    fetchArrow: ({ sql }): Promise<unknown> => connection.query(sql),
  };
}
