import type { Heap } from "../columns/heap";
import type { Pointer } from "../columns/vector";
import { MortiseError } from "../errors";
import type { Steps } from "./task";

const TURN_MILLISECONDS = 15;

let lastTurn = 0;

/** Lets waiting messages in. A timer would do, but browsers clamp timers to 4 ms and slow them in hidden tabs. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") {
      setImmediate(resolve);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

export function cancelled(): MortiseError {
  return new MortiseError("CANCELLED", "Cancelled.");
}

/**
 * Runs steps to their end, or until the word at `stopFlag` is set. Without cross-origin isolation
 * the page cannot write that word, so the thread keeps returning to its event loop to hear of a cancel.
 */
export async function runSteps<Result>(steps: Steps<Result>, heap: Heap, stopFlag: Pointer): Promise<Result> {
  const stop = heap.int32s(stopFlag, 1);
  for (;;) {
    if (performance.now() - lastTurn > TURN_MILLISECONDS) {
      await nextTurn();
      lastTurn = performance.now();
    }
    if (Atomics.load(stop, 0) !== 0) throw cancelled();
    const step = steps.next();
    if (step.done) return step.value;
  }
}
