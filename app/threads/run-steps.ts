import type { Heap } from "../columns/heap";
import type { Pointer } from "../columns/vector";
import { MortiseError } from "../errors";
import type { Steps } from "./task";

const TURN_MILLISECONDS = 15;

let lastTurn = 0;
let channel: MessageChannel | undefined;

/** Lets waiting messages in. A timer would do, but browsers clamp timers to 4 ms and slow them in hidden tabs. */
function nextTurn(): Promise<unknown> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    channel ??= new MessageChannel();
    channel.port1.addEventListener("message", resolve, { once: true });
    channel.port1.start();
    channel.port2.postMessage(null);
  });
}

/** Says that a message has just come in, so the work that it starts need not begin by waiting for one. */
export function noteTurn(): void {
  lastTurn = performance.now();
}

export function cancelled(): MortiseError {
  return new MortiseError("CANCELLED", "Cancelled.");
}

/**
 * Runs steps to their end, or until the word at `stopFlag` is set. Without cross-origin isolation
 * the page cannot write that word, so the thread keeps returning to its event loop to hear of a cancel.
 */
export async function runSteps<Result>(
  steps: Steps<Result>,
  heap: Heap,
  stopFlag: Pointer,
  isResting?: () => boolean,
): Promise<Result> {
  const stop = heap.int32s(stopFlag, 1);
  for (;;) {
    if (performance.now() - lastTurn > TURN_MILLISECONDS) {
      await nextTurn();
      while (isResting?.() && Atomics.load(stop, 0) === 0)
        await new Promise((resolve) => setTimeout(resolve, TURN_MILLISECONDS));
      noteTurn();
    }
    if (Atomics.load(stop, 0) !== 0) throw cancelled();
    const step = steps.next();
    if (step.done) return step.value;
  }
}
