// A busy spell on the host can outlast all the runs of a quick engine. Passes spread each engine's runs over minutes.
import type { ContenderName } from "./contender";
import { median, type Timing } from "./engine";
import { sameFingerprint } from "./fingerprint";
import type { Measurement } from "./run-suite";

type ByContender<Value> = Partial<Record<ContenderName, Value>>;

export function medianOfPasses(passes: readonly (readonly Measurement[])[]): Measurement[] {
  return passes[0].map((first, index) => {
    const lines = passes.map((pass) => pass[index]);
    const timings = lines.map((line) => line.timings);
    const toArrow = lines.map((line) => line.toArrow);
    return { ...first, timings: combine(timings, medianTiming), toArrow: combine(toArrow, median) };
  });
}

function combine<Value>(passes: readonly ByContender<Value>[], pick: (values: Value[]) => Value): ByContender<Value> {
  const names = Object.keys(passes[0]) as ContenderName[];
  return Object.fromEntries(names.map((name) => [name, pick(passes.flatMap((pass) => pass[name] ?? []))]));
}

/** A failure in any pass stands. */
function medianTiming(timings: readonly Timing[]): Timing {
  const failure = timings.find((timing) => "error" in timing);
  if (failure) return failure;
  const answers = timings.filter((timing) => "fingerprint" in timing);
  const [{ fingerprint }] = answers;
  if (!answers.every((answer) => sameFingerprint(fingerprint, answer.fingerprint)))
    return { error: "Its answer differs between passes." };
  return { fingerprint, milliseconds: median(answers.map(({ milliseconds }) => milliseconds)) };
}
