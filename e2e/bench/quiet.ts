import { cpus } from "node:os";
import { setTimeout } from "node:timers/promises";

const SAMPLE_MILLISECONDS = 200;
const MAX_SAMPLES = 25;
const IDLE_SHARE = 0.9;

function idleMilliseconds(): number {
  return cpus().reduce((total, { times }) => total + times.idle, 0);
}

/** Chromium keeps a core busy for seconds after it opens a window, which would be charged to whatever is timed first. */
export async function untilQuiet(): Promise<void> {
  for (let sample = 0; sample < MAX_SAMPLES; sample++) {
    const before = idleMilliseconds();
    await setTimeout(SAMPLE_MILLISECONDS);
    if (idleMilliseconds() - before >= IDLE_SHARE * SAMPLE_MILLISECONDS * cpus().length) return;
  }
}
