import { readFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import nodeEndpoint from "comlink/dist/umd/node-adapter.js";
import { Connection, type Thread } from "./connection";
import { createSession, sentSource } from "./create-session";
import type { SentSource } from "./engine";
import type { Session, SessionOptions, Source } from "./session";

/** Returns at once. Calls wait for the worker, and fail if it cannot start. */
export function openSession(options: SessionOptions = {}): Session {
  const platform = { cores: availableParallelism(), sharesMemory: true, compileKernels, spawn };
  return createSession(new Connection(platform, options), sendFromNode);
}

export async function compileKernels(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await readFile(new URL("../../wasm-kernels/dist/kernels.wasm", import.meta.url)));
}

/** Node cannot hand every Blob to another thread, so its bytes go instead. */
export async function sendFromNode(source: Source): Promise<SentSource> {
  const sent = sentSource(source);
  return source instanceof Blob ? { ...sent, content: new Uint8Array(await source.arrayBuffer()) } : sent;
}

function spawn(onDeath: (reason: string) => void): Thread {
  // The program's own flags, such as --input-type, may not suit a worker.
  const worker = new Worker(new URL("./node-worker.ts", import.meta.url), { execArgv: [] });
  worker.on("error", (error) => onDeath(error.message));
  worker.on("exit", (code) => onDeath(`Its thread ended with status ${code}.`));
  return {
    endpoint: nodeEndpoint(worker),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    terminate: () => worker.terminate(),
  };
}
