import { CONTENDERS, type ContenderName } from "./contender";
import type { Timing } from "./engine";
import { sameFingerprint } from "./fingerprint";
import type { Measurement, Round } from "./run-suite";

export function markdownTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  return [line(header), line(header.map((_, column) => (column === 0 ? "---" : "---:"))), ...rows.map(line)].join("\n");
}

export function figure(value: number | undefined): string {
  if (value === undefined || !Number.isFinite(value)) return "";
  const digits = value < 10 ? 1 : 0;
  return value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function titleOf({ suite, rows, variant }: Round): string {
  if (suite.varies === "never") return suite.name;
  return `${suite.name}, ${rows / 1e6} million rows${suite.varies === "size" ? "" : `, ${variant}`}`;
}

function millisecondsOf(timing: Timing | undefined): number {
  return timing && "milliseconds" in timing ? timing.milliseconds : Infinity;
}

/** How many times faster Mortise is than the faster of DuckDB-Wasm's builds. */
export function speedUp({ timings }: Measurement): number {
  return (
    Math.min(millisecondsOf(timings.duckdb), millisecondsOf(timings["duckdb-1"])) / millisecondsOf(timings.mortise)
  );
}

function oneThreadSpeedUp({ timings }: Measurement): number {
  return timings["mortise-1"] ? millisecondsOf(timings["duckdb-1"]) / millisecondsOf(timings["mortise-1"]) : Number.NaN;
}

/** The failures, and the answers that differ from the first contender's. A peer's failure is not a fault of Mortise. */
export function problemsOf({ name, timings }: Measurement): { message: string; isFault: boolean }[] {
  const entries = Object.entries(timings) as [ContenderName, Timing][];
  const [reference] = entries.flatMap(([, timing]) => ("fingerprint" in timing ? [timing.fingerprint] : []));
  return entries.flatMap(([contender, timing]) => {
    const who = `${name}: ${CONTENDERS[contender]}`;
    if ("error" in timing)
      return [{ message: `${who} failed. ${timing.error}`, isFault: contender.startsWith("mortise") }];
    return sameFingerprint(reference, timing.fingerprint)
      ? []
      : [{ message: `${who} GIVES ANOTHER ANSWER.`, isFault: true }];
  });
}

export function reportRound(round: Round, measurements: readonly Measurement[]): string {
  const present = (Object.keys(CONTENDERS) as ContenderName[]).filter((name) =>
    measurements.some(({ timings }) => timings[name]),
  );
  const ratios = [speedUp, oneThreadSpeedUp];
  const rows = measurements.map((measurement) => [
    measurement.name,
    ...present
      .map((name) => measurement.timings[name])
      .map((timing) => (timing && "error" in timing ? "failed" : figure(millisecondsOf(timing)))),
    ...ratios.map((ratio) => figure(ratio(measurement))),
  ]);
  const headlines = measurements.filter(({ headline }) => headline);
  const means = ratios.map((ratio) => figure(geometricMean(headlines.map(ratio).filter(Number.isFinite))));
  if (round.suite.varies === "size and data")
    rows.push(["Geometric mean of the numbered queries", ...present.map(() => ""), ...means]);
  const header = ["Milliseconds", ...present.map((name) => CONTENDERS[name]), "Times faster", "On 1 thread"];
  const problems = measurements.flatMap(problemsOf).map(({ message }) => message);
  return [`### ${titleOf(round)}`, markdownTable(header, rows), ...reportArrow(measurements), ...problems].join("\n\n");
}

function reportArrow(measurements: readonly Measurement[]): string[] {
  const rows = measurements.flatMap(
    ({ name, toArrow: { mortise, duckdb = Infinity, "duckdb-1": single = Infinity } }) => {
      const peer = Math.min(duckdb, single);
      return mortise === undefined ? [] : [[name, figure(mortise), figure(peer), figure(peer / mortise)]];
    },
  );
  return rows.length === 0
    ? []
    : [markdownTable(["SQL text to an Arrow table, milliseconds", "Mortise", "DuckDB-Wasm", "Times faster"], rows)];
}
