import fc from "fast-check";
import { expect } from "vitest";
import { Arena } from "../../columns/arena";
import { createTable } from "../../columns/create-table";
import { readRows } from "../../columns/read-values";
import { sliceVector } from "../../columns/slice";
import type { Table } from "../../columns/table";
import { createTestRuntime } from "../../columns/testing";
import type { Value } from "../../columns/types";
import { vectorOf } from "../../columns/write-values";
import { bindQuery } from "../../plan/bind/bind-query";
import { createCatalog } from "../../plan/catalog";
import { optimize } from "../../plan/optimize";
import type { Plan } from "../../plan/plan";
import { mapInputs } from "../../plan/plan-tree";
import { parseQuery } from "../../sql/parser";
import { createHelper, type Helper } from "../../threads/helper";
import { Job } from "../../threads/job";
import { MAX_BATCH_ROWS } from "../batch";
import { EXEC_TASKS, executePlan } from "../execute";
import { dictionaryEncode } from "../keys/dictionary-encode";
import { spansOf } from "../spans";
import type { Tuning } from "../tuning";
import { openOracle } from "./duckdb-oracle";
import { FIELDS, type RandomTable, randomTable } from "./random-tables";

/** A query over the tables `l` and `r`. */
export interface Comparison {
  readonly sql: string;
  /** Where DuckDB spells it differently. */
  readonly duckdb?: string;
  readonly ordered?: boolean;
}

interface Setting {
  readonly threads: number;
  /** The plan as it was bound, with this build side in every join; or else the optimizer's. */
  readonly buildSide?: "left" | "right";
  /** The tables claim one value a column, as a sample that misleads might. */
  readonly underestimates: boolean;
  readonly tuning: Tuning;
}

const setting: fc.Arbitrary<Setting> = fc.record({
  threads: fc.constantFrom(1, 2, 3),
  buildSide: fc.constantFrom(undefined, "left", "right"),
  underestimates: fc.constantFrom(false, false, true),
  tuning: fc.record({
    batchRows: fc.constantFrom(MAX_BATCH_ROWS, 7, 1),
    parallelRows: fc.constant(0),
    directSlotsPerRow: fc.constantFrom(8, 0),
    partitionGroups: fc.constantFrom(1e6, 0),
    selfJoins: fc.constantFrom(true, true, false),
  }),
});

const { heap, arena: reserve } = createTestRuntime();
// Every buffer then lies above 2 GiB, where a pointer that is taken as signed goes wrong.
reserve.allocate(2 ** 31);
const oracle = await openOracle();

/** It takes turns on this thread, but sees only copies, as a real one does. */
async function startHelper(): Promise<Helper> {
  const helper = createHelper(EXEC_TASKS);
  await helper.attach(heap.module, heap.memory);
  return {
    ...helper,
    run: async (task, input, stopFlag) => structuredClone(await helper.run(task, structuredClone(input), stopFlag)),
  };
}

const helpers = [await startHelper(), await startHelper()];

function store({ rows, chunkRows, encoded }: RandomTable, underestimates: boolean, arena: Arena): Table {
  const columns = FIELDS.map(({ type }, column) =>
    vectorOf(
      rows.map((row) => row[column]),
      type,
      arena,
    ),
  );
  const vectors = columns.map((vector) =>
    encoded && vector.layout === "text" && rows.length > 0 ? dictionaryEncode(vector, arena) : vector,
  );
  const chunks = [...spansOf({ start: 0, count: rows.length }, chunkRows)].map(({ start, count }) => ({
    rowCount: count,
    vectors: vectors.map((vector) => sliceVector(vector, start, count, arena)),
  }));
  const table = createTable(FIELDS, chunks, heap, arena.region);
  if (!underestimates) return table;
  return {
    ...table,
    facts: table.facts.map((facts) => ({ ...facts, distinctCount: Math.min(1, facts.distinctCount) })),
  };
}

function building(side: "left" | "right", plan: Plan): Plan {
  const rebuilt = mapInputs(plan, (input) => building(side, input));
  return rebuilt.kind === "join" ? { ...rebuilt, buildSide: side } : rebuilt;
}

async function runMortise(
  sql: string,
  sources: Record<string, RandomTable>,
  { threads, buildSide, underestimates, tuning }: Setting,
): Promise<Value[][]> {
  const result = await Job.run({ heap, helpers: helpers.slice(0, threads - 1) }, undefined, async (job) => {
    const tables = Object.fromEntries(
      Object.entries(sources).map(([name, source]) => [name, store(source, underestimates, job.arena)]),
    );
    const catalog = createCatalog(Object.entries(tables).map(([name, table]) => ({ name, ...table })));
    const bound = bindQuery(parseQuery(sql), catalog).plan;
    const plan = buildSide ? building(buildSide, bound) : optimize(bound, catalog).plan;
    const table = await executePlan(plan, job, { findTable: (name) => tables[name], tuning });
    job.keep(table.region);
    return table;
  });
  // Overwrites what the job freed, so that a result which points outside its own region shows.
  const litter = new Arena(heap, heap.createRegion());
  for (let page = 0; page < 40; page++) heap.kernels.fillBytes(heap.allocatePages(litter.region, 1), 0xab, 65536);
  const rows = readRows(result, heap);
  heap.release(litter.region);
  heap.release(result.region);
  return rows;
}

/** Sums differ in their last bits with their order, and either zero may stand for a group. */
function comparable(value: Value): string {
  if (Array.isArray(value)) return `[${value.map(comparable).sort()}]`;
  if (typeof value !== "number") return typeof value === "string" ? JSON.stringify(value) : String(value);
  return Number.isInteger(value) ? String(value + 0) : String(Number(value.toFixed(6)) + 0);
}

/** Runs random queries on random tables, by every path of the executor, and expects DuckDB's rows. */
export async function expectDuckDbAnswers(queries: fc.Arbitrary<Comparison>, numRuns: number): Promise<void> {
  const usedBefore = heap.memoryUse().usedBytes;
  const cases = fc.array(fc.tuple(queries, setting), { minLength: 8, maxLength: 8 });
  const property = fc.asyncProperty(randomTable, randomTable, cases, async (l, r, runs) => {
    await oracle.createTable("l", FIELDS, l.rows);
    await oracle.createTable("r", FIELDS, r.rows);
    for (const [{ sql, duckdb = sql, ordered }, how] of runs) {
      const lines = (rows: Value[][]): string[] => {
        const texts = rows.map((row) => row.map(comparable).join(" | "));
        return ordered ? texts : texts.sort();
      };
      const context = `${sql}\n${JSON.stringify(how)}`;
      const actual = await runMortise(sql, { l, r }, how).catch((cause: unknown) =>
        Promise.reject(new Error(context, { cause })),
      );
      expect(lines(actual), context).toEqual(lines(await oracle.query(duckdb)));
    }
  });
  const scale = Number(process.env.MORTISE_TEST_SCALE ?? 1);
  await fc.assert(property, { seed: 20, numRuns: numRuns * scale, endOnFailure: true });
  expect(heap.memoryUse().usedBytes).toBe(usedBefore);
}
