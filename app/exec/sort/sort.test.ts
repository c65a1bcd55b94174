import fc from "fast-check";
import { expect, it } from "vitest";
import { readValues } from "../../columns/read-values";
import { take } from "../../columns/take";
import { createTestRuntime } from "../../columns/testing";
import { DOUBLE, STRING } from "../../columns/types";
import { vectorOf } from "../../columns/write-values";
import { Job } from "../../threads/job";
import { ASCENDING } from "../keys/serialize";
import { expectDuckDbAnswers } from "../testing/compare";
import { FIELDS } from "../testing/random-tables";
import { sortRowsHere } from "./sort-words";

const key = fc
  .tuple(
    fc.constantFrom(...FIELDS.slice(1).map(({ name }) => name), "lower(s)"),
    fc.constantFrom("ASC", "DESC"),
    fc.constantFrom("FIRST", "LAST"),
  )
  .map(([name, direction, nulls]) => `${name} ${direction} NULLS ${nulls}`);

it("sorts as DuckDB does, and keeps ties in their order", () => {
  const limit = fc.constantFrom("", "", "LIMIT 1", "LIMIT 5", "LIMIT 4 OFFSET 9", "LIMIT 0");
  const query = fc.tuple(fc.array(key, { minLength: 1, maxLength: 4 }), limit).map(([keys, rest]) => ({
    sql: `SELECT id, s FROM l ORDER BY ${keys} ${rest}`,
    duckdb: `SELECT id, s FROM l ORDER BY ${keys}, id ${rest}`,
    ordered: true,
  }));
  return expectDuckDbAnswers(query, 40);
});

const scattered = Array.from({ length: 40_000 }, (_, row) => Math.sin(row) * 10 ** (row % 30));

it.each([
  ["doubles of every size", DOUBLE, scattered],
  ["text with a long common prefix", STRING, scattered.map((value) => `${"prefix ".repeat(9)}${value}`)],
  [
    "text in which each value extends another",
    STRING,
    scattered.map((_, row) => "\0a".repeat(row % 200).slice(row % 2)),
  ],
])("sorts many rows of %s", async (_, type, values) => {
  const runtime = createTestRuntime();
  const vector = vectorOf(values, type, runtime.arena);
  const steps = sortRowsHere([{ vector, ...ASCENDING }], values.length, Infinity, runtime.arena);
  const rows = await Job.run(runtime, undefined, (job) => job.perform(steps));
  const sorted = readValues(take(vector, { rows, count: values.length }, runtime.arena), runtime.heap);
  expect(sorted).toEqual(values.toSorted((a, b) => (a < b ? -1 : Number(a > b))));
});
