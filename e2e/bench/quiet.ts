import { existsSync, readFileSync } from "node:fs";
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

/** All processor time so far, and the part that a virtual machine's host gave to others. Only Linux says. */
function processorTicks(): { total: number; stolen: number } {
  const line = existsSync("/proc/stat") ? readFileSync("/proc/stat", "utf8").split("\n")[0] : "";
  const ticks = line.split(/\s+/).slice(1, 9).map(Number);
  return { total: ticks.reduce((sum, part) => sum + part, 0), stolen: ticks[7] ?? 0 };
}

/** Gives a function that says how much time was stolen since, which slows work on several threads most. */
export function watchStolenTime(): () => string {
  const start = processorTicks();
  return () => {
    const end = processorTicks();
    const percent = Math.round((100 * (end.stolen - start.stolen)) / (end.total - start.total));
    return percent > 0 ? `The host took ${percent}% of the processor time.\n\n` : "";
  };
}
