import { Heap } from "../columns/heap";
import type { Pointer } from "../columns/vector";
import { type ErrorData, toErrorData } from "../errors";
import { noteTurn, runSteps } from "./run-steps";
import type { AnyTask } from "./task";

export type TaskOutcome = { readonly output: unknown } | { readonly error: ErrorData };

/** What a helper thread offers the thread that coordinates. */
export interface Helper {
  attach(module: WebAssembly.Module, memory: WebAssembly.Memory): Promise<void>;
  run(taskName: string, input: unknown, stopFlag: Pointer): Promise<TaskOutcome>;
  /** Pauses what is running, for so long or until another task comes. */
  rest(milliseconds: number): Promise<void>;
}

/** The object that a helper thread exposes. */
export function createHelper(tasks: readonly AnyTask[]): Helper {
  let heap: Heap;
  let restsUntil = 0;
  const isResting = (): boolean => performance.now() < restsUntil;
  return {
    async attach(module: WebAssembly.Module, memory: WebAssembly.Memory): Promise<void> {
      heap = new Heap(module, memory);
    },
    async run(taskName: string, input: unknown, stopFlag: Pointer): Promise<TaskOutcome> {
      try {
        const task = tasks.find(({ name }) => name === taskName);
        if (!task) throw new Error(`The helper thread has no task named ${taskName}.`);
        restsUntil = 0;
        noteTurn();
        heap.sync();
        return { output: await runSteps(task.run(input as never, heap), heap, stopFlag, isResting) };
      } catch (error) {
        return { error: toErrorData(error) };
      }
    },
    async rest(milliseconds: number): Promise<void> {
      restsUntil = performance.now() + milliseconds;
    },
  };
}
