import { expect, test, vi } from "vitest";
import { Connection } from "./connection";
import { compileKernels } from "./open-node";
import { serveWorker } from "./serve-worker";

/** Threads that run in this one, and can be told to die. Those after the first `working` never answer. */
function connect(working: number, compile = compileKernels) {
  const kills: ((reason: string) => void)[] = [];
  const workerPorts: MessagePort[] = [];
  const terminate = vi.fn();
  const onCrash = vi.fn();
  function spawn(onDeath) {
    const { port1, port2 } = new MessageChannel();
    workerPorts.push(port2);
    if (kills.push(onDeath) <= working) serveWorker(port2);
    else setTimeout(() => onDeath("It did not load."));
    return { endpoint: port1, terminate: () => terminate(port1.close()) };
  }
  const connection = new Connection({ cores: 2, sharesMemory: true, compileKernels: compile, spawn }, { onCrash });
  return { connection, kills, workerPorts, terminate, onCrash };
}

test.each([0, 1])("the death of thread %i fails every call, and is told once", async (thread) => {
  const { connection, kills, terminate, onCrash } = connect(2);
  await connection.startHelpers();
  const underWay = connection.call("listTables", []);
  kills[thread]("It ran out of memory.");
  kills[0]("It was stopped.");
  await expect(underWay).rejects.toThrow("The engine stopped. It ran out of memory.");
  await expect(connection.call("listTables", [])).rejects.toMatchObject({ code: "INTERNAL" });
  expect(onCrash).toHaveBeenCalledOnce();
  expect(terminate).toHaveBeenCalledTimes(2);
});

test("a query that ignores its cancel stops the engine, even with a load waiting behind it", async () => {
  const { connection, workerPorts, onCrash } = connect(2);
  await connection.startHelpers();
  workerPorts[0].close();
  const controller = new AbortController();
  const query = connection.call("run", ["SELECT 1"], { signal: controller.signal });
  await new Promise(setImmediate);
  vi.useFakeTimers();
  controller.abort();
  const load = connection.call("load", ["t", { name: "t", content: new Uint8Array(1) }, {}]);
  vi.advanceTimersByTime(10_000);
  vi.useRealTimers();
  await Promise.all([query, load].map((call) => expect(call).rejects.toThrow("did not stop when it was cancelled")));
  expect(onCrash).toHaveBeenCalledOnce();
});

test("a helper that cannot start leaves the engine working", async () => {
  const { connection, onCrash } = connect(1);
  await connection.startHelpers();
  expect(await connection.call("run", ["SELECT 1"])).toMatchObject({ rowCount: 1 });
  await connection.close();
  expect(onCrash).not.toHaveBeenCalled();
});

test("kernels that cannot be had fail the first call", async () => {
  const { connection } = connect(1, () => Promise.reject(new Error("No SIMD.")));
  await expect(connection.call("listTables", [])).rejects.toThrow("It could not start: No SIMD.");
});
