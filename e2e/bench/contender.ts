import { type Engine, type Timing, timeRuns, timeTable } from "./engine";
import type { Query } from "./suites";

export const CONTENDERS = {
  mortise: "Mortise",
  "mortise-1": "Mortise, 1 thread",
  "mortise-plain": "Mortise, plain hash join",
  "duckdb-1": "DuckDB-Wasm, 1 thread",
  duckdb: "DuckDB-Wasm, threaded",
  arquero: "Arquero",
  native: "Native DuckDB",
} as const;

export type ContenderName = keyof typeof CONTENDERS;

/** An engine with its files at hand. Every argument and result is plain data, so it can sit in a page. */
export interface Contender {
  load(table: string): Promise<void>;
  timeLoad(table: string, runs: number): Promise<Timing>;
  timeQuery(query: Query, runs: number): Promise<Timing>;
  timeArrow(query: Query, runs: number): Promise<number | undefined>;
}

export function contenderOf<Source>(engine: Engine<Source>, sourceOf: (table: string) => Source): Contender {
  const load = (table: string): Promise<void> => engine.load(table, sourceOf(table));
  const { fetchArrow } = engine;
  return {
    load,
    timeLoad: (table, runs): Promise<Timing> => timeTable(engine, table, false, runs, () => load(table)),
    timeQuery: (query, runs): Promise<Timing> =>
      timeTable(engine, "ans", query.ordered ?? false, runs, () => engine.store(query)),
    timeArrow: async (query, runs): Promise<number | undefined> =>
      fetchArrow && timeRuns(runs, () => fetchArrow(query)),
  };
}
