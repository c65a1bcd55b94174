import { type Endpoint, expose, transfer, wrap } from "comlink";
import { Heap } from "../columns/heap";
import { MortiseError, toErrorData } from "../errors";
import { EXEC_TASKS } from "../exec/execute";
import { type Source, sourceOf } from "../formats/source";
import { FORMAT_TASKS } from "../formats/tasks";
import { createHelper, type Helper } from "../threads/helper";
import { type Call, Engine, type SentSource } from "./engine";
import { borrow } from "./loans";
import type { CallerSide, EngineSettings, Method, Outcome, WorkerSide } from "./protocol";

type WithFileSource = <Result>(path: string, use: (source: Source) => Promise<Result>) => Promise<Result>;

/** From this size on, a load gains more from the helpers than it loses by waiting for them to start. */
const WAIT_FOR_HELPERS_BYTES = 16 * 2 ** 20;

/** Makes this thread a worker. Only Node can give it `withFileSource`. */
export function serveWorker(endpoint: Endpoint, withFileSource: WithFileSource = refusePath): void {
  const caller = wrap<CallerSide>(endpoint);
  const running = new Map<number, AbortController>();
  const helpers: Helper[] = [];
  let heap: Heap;
  let engine: Engine;

  function withSource<Result>(sent: SentSource, use: (source: Source) => Promise<Result>): Promise<Result> {
    const prepared = async (source: Source): Promise<Result> => {
      if (source.size >= WAIT_FOR_HELPERS_BYTES) await caller.startHelpers();
      return use(source);
    };
    if ("path" in sent) return withFileSource(sent.path, prepared);
    return prepared("loan" in sent ? borrow(sent, caller.fill) : sourceOf(sent.name, sent.content));
  }

  const worker: WorkerSide = {
    start(kernels: WebAssembly.Module, { memoryLimit, tuning }: EngineSettings): void {
      heap = Heap.create(kernels, memoryLimit);
      engine = new Engine({ runtime: { heap, helpers }, tuning, withSource });
    },
    async call(id: number, method: Method, args: unknown[]): Promise<Outcome> {
      const controller = new AbortController();
      const call: Call = {
        signal: controller.signal,
        onProgress: (fraction) => void caller.progress(id, fraction),
        sink: (bytes) => caller.write(id, transfer(bytes, [bytes.buffer])),
      };
      running.set(id, controller);
      try {
        const value: unknown = await Reflect.apply(engine[method], engine, [call, ...args]);
        return transfer({ value }, method === "copyOut" ? (value as { transfer: ArrayBuffer[] }).transfer : []);
      } catch (error) {
        return { error: toErrorData(error) };
      } finally {
        running.delete(id);
      }
    },
    cancel(id: number): void {
      running.get(id)?.abort();
    },
    async addHelper(port: MessagePort): Promise<void> {
      const helper: Helper = wrap<Helper>(port);
      await helper.attach(heap.module, heap.memory);
      helpers.push(helper);
    },
    serveHelper(port: MessagePort): void {
      expose(createHelper([...EXEC_TASKS, ...FORMAT_TASKS]), port);
    },
  };
  expose(worker, endpoint);
}

function refusePath(path: string): never {
  const message = `A page cannot read the path ${path.slice(0, 100)}. Give a File, a Blob or a Uint8Array.`;
  throw new MortiseError("INVALID_ARGUMENT", message);
}
