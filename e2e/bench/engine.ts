import type { Query } from "./suites";

/** What is timed. Tables are loaded under their names, and a query's answer is stored as `ans`. */
export interface Engine<Source> {
  load(name: string, source: Source): Promise<void>;
  store(query: Query): Promise<void>;
  /** From SQL text to an Arrow table in the page. */
  fetchArrow?(query: Query): Promise<unknown>;
  drop(name: string): Promise<void>;
  /** Numbers that equal tables share: see fingerprint.ts. */
  fingerprint(name: string, ordered: boolean): Promise<number[]>;
}

export type Timing =
  { readonly milliseconds: number; readonly fingerprint: readonly number[] } | { readonly error: string };

/** Past this much time on one measurement, further runs would add little. */
const PATIENCE_MILLISECONDS = 4000;

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export async function medianOf(runs: number, measure: () => Promise<number>): Promise<number> {
  const values: number[] = [];
  for (let run = 0; run < runs; run++) values.push(await measure());
  return median(values);
}

/** The median of several runs. The first warms up, and counts only if it was too slow to repeat. */
export async function timeRuns(
  runs: number,
  work: () => Promise<unknown>,
  tidy?: () => Promise<void>,
): Promise<number> {
  const times: number[] = [];
  for (let total = 0; times.length <= runs && total < PATIENCE_MILLISECONDS; total += times[times.length - 1]) {
    if (times.length > 0) await tidy?.();
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times.length > 1 ? times.slice(1) : times);
}

export async function timeTable<Source>(
  engine: Engine<Source>,
  name: string,
  ordered: boolean,
  runs: number,
  make: () => Promise<void>,
): Promise<Timing> {
  try {
    const milliseconds = await timeRuns(runs, make, () => engine.drop(name));
    const fingerprint = await engine.fingerprint(name, ordered);
    await engine.drop(name);
    return { milliseconds, fingerprint };
  } catch (error) {
    return { error: String(error).split("\n")[0] };
  }
}
