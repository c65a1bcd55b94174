import type { ContenderName } from "./contender";
import { type Variant, writeTables } from "./datasets";
import type { Timing } from "./engine";
import { untilQuiet } from "./quiet";
import { type Stage, withContender } from "./stage";
import type { Query, Suite } from "./suites";

export interface Round {
  readonly suite: Suite;
  readonly rows: number;
  readonly variant: Variant;
}

export interface Settings {
  readonly contenders: readonly ContenderName[];
  readonly runs: number;
  readonly only?: RegExp;
}

/** One line of a table of results. */
export interface Measurement {
  readonly name: string;
  readonly headline: boolean;
  readonly timings: Partial<Record<ContenderName, Timing>>;
  /** Milliseconds from SQL text to an Arrow table in the page. */
  readonly toArrow: Partial<Record<ContenderName, number>>;
}

/** Arquero's tables of larger sizes do not fit a page's JavaScript heap, and its numbers cannot hold 64-bit keys. */
const SMALL_ROWS = 2_000_000;

export function isBasic({ rows, variant, suite }: Round): boolean {
  return rows <= SMALL_ROWS && variant === "plain" && suite.varies !== "never";
}

function takesPart(name: ContenderName, round: Round): boolean {
  if (name === "mortise-plain") return round.suite.name === "self-join";
  return name !== "arquero" || isBasic(round);
}

function answers(name: ContenderName, query: Query): boolean {
  if (query.tooSlowForPeers) return name === "mortise" || name === "mortise-1" || name === "native";
  if (name === "mortise-plain") return query.name.startsWith("list");
  return name !== "arquero" || query.headline === true;
}

export async function runRound(
  stage: Stage,
  round: Round,
  { contenders, runs, only }: Settings,
): Promise<Measurement[]> {
  const { suite, rows, variant } = round;
  const files = await writeTables(suite.tables(rows, variant));
  const timesLoads = suite.queries.length === 0;
  const queries: readonly Query[] = timesLoads
    ? Object.keys(files).map((name) => ({ name, sql: "", headline: true }))
    : suite.queries;
  const chosen = queries.filter(({ name }) => only?.test(name) ?? true);
  const measurements: Measurement[] = chosen.map(({ name, headline = false }) => ({
    name,
    headline,
    timings: {},
    toArrow: {},
  }));
  for (const name of contenders.filter((contender) => chosen.length > 0 && takesPart(contender, round))) {
    await withContender(stage, name, files, async (contender) => {
      if (!timesLoads) for (const table of Object.keys(files)) await contender.load(table);
      await untilQuiet();
      for (const [index, query] of chosen.entries()) {
        if (!answers(name, query)) continue;
        const { timings, toArrow } = measurements[index];
        timings[name] = await (timesLoads ? contender.timeLoad(query.name, runs) : contender.timeQuery(query, runs));
        if (!timesLoads && query.headline && isBasic(round) && name !== "mortise-1")
          toArrow[name] = await contender.timeArrow(query, runs);
      }
    });
  }
  return measurements;
}
