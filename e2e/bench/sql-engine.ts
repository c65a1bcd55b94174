import type { Engine } from "./engine";
import { fingerprintBySql, type RunSql } from "./fingerprint";

/** All SQL engines get the same statements. */
export function sqlEngine<Source>(run: RunSql, load: Engine<Source>["load"]): Engine<Source> {
  return {
    load,
    store: async ({ sql }): Promise<void> => void (await run(`CREATE TABLE ans AS ${sql}`)),
    drop: async (name): Promise<void> => void (await run(`DROP TABLE ${name}`)),
    fingerprint: (name, ordered): Promise<number[]> => fingerprintBySql(run, name, ordered),
  };
}

interface ArrowLike {
  readonly numRows: number;
  readonly numCols: number;
  getChildAt(column: number): { get(row: number): unknown } | null;
}

export function rowsOfArrow(table: ArrowLike): unknown[][] {
  const columns = Array.from({ length: table.numCols }, (_, column) => table.getChildAt(column));
  return Array.from({ length: table.numRows }, (_, row) => columns.map((column) => column?.get(row)));
}
