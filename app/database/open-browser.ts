import { Connection, type Thread } from "./connection";
import { createSession, sentSource } from "./create-session";
import type { Session, SessionOptions } from "./session";

/** Returns at once. Calls wait for the worker, and fail if it cannot start. */
export function openSession(options: SessionOptions = {}): Session {
  const platform = { cores: navigator.hardwareConcurrency, sharesMemory: crossOriginIsolated, compileKernels, spawn };
  return createSession(new Connection(platform, options), sentSource);
}

async function compileKernels(): Promise<WebAssembly.Module> {
  const response = await fetch(new URL("../../wasm-kernels/dist/kernels.wasm", import.meta.url));
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}.`);
  // Not compileStreaming, which fails on a host that does not know the media type.
  return WebAssembly.compile(await response.arrayBuffer());
}

function spawn(onDeath: (reason: string) => void): Thread {
  const worker = new Worker(new URL("./browser-worker.ts", import.meta.url), { type: "module" });
  worker.addEventListener("error", (event) => onDeath(event.message ?? "Its script could not be loaded."));
  return { endpoint: worker, terminate: () => worker.terminate() };
}
