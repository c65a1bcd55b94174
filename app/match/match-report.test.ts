import { DuckDBInstance } from "@duckdb/node-api";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { createTestDatabase } from "../database/testing";
import { findInflatedAggregates } from "./inflated-aggregates";
import { listJoins } from "./list-joins";
import { matchReport } from "./match-report";

const db = await createTestDatabase();
const { session } = db;
afterAll(() => db.close());

const count = async (sql: string) => (await db.query(sql)).rows.length;

describe("against DuckDB", async () => {
  const duck = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  const duckRows = async (sql: string) => (await duck.runAndReadAll(sql)).getRows().map((row) => row.map(Number));

  const row = fc.tuple(
    fc.constantFrom("NULL", "1", "2", "3", "4", "5"),
    fc.constantFrom("NULL", "'a'", "'A'", "''", "'é'"),
    fc.constantFrom("NULL", "'0.0'", "'-0.0'", "'NaN'", "'1'"),
  );
  const table = fc.array(row, { maxLength: 12 });
  const conditions = fc.subarray(
    [
      "l.n = r.n",
      "r.s = l.s",
      "l.d = r.d",
      "l.s IS NOT DISTINCT FROM r.s",
      "l.n + 1 = r.n",
      "l.n < r.n",
      "l.n > 1",
      "(l.n = r.n OR l.s = r.s)",
    ],
    { minLength: 1, maxLength: 3 },
  );

  test("counts, sizes and the listed rows agree", async () => {
    await fc.assert(
      fc.asyncProperty(table, table, conditions, async (left, right, parts) => {
        for (const [name, rows] of Object.entries({ l: left, r: right })) {
          const values = [["0", "'x'", "'0'"], ...rows].map((cells, id) => `(${id}, ${cells})`);
          const sql = `CREATE OR REPLACE TABLE ${name} AS SELECT id, n, s, CAST(d AS DOUBLE) AS d
            FROM (VALUES ${values}) AS v(id, n, s, d) WHERE id > 0`;
          await Promise.all([db.query(sql), duck.run(sql)]);
        }
        const on = parts.join(" AND ");
        const report = await matchReport(
          session,
          `SELECT * FROM l JOIN r ON ${on.replace("IS NOT DISTINCT FROM", "<=>")}`,
          0,
        );

        const sizes = Object.keys(report.outputRows).map((type) => `(SELECT count(*) FROM l ${type} JOIN r ON ${on})`);
        expect([Object.values(report.outputRows)]).toEqual(await duckRows(`SELECT ${sizes}`));
        const pairs = await duckRows(`SELECT l.id, r.id FROM l JOIN r ON ${on}`);
        const [leftMatched, rightMatched] = [0, 1].map((side) => new Set(pairs.map((pair) => pair[side])).size);
        const many = (matched: number) => (pairs.length > matched ? "many" : "one");
        expect(report.relationship).toBe(`${many(rightMatched)}-to-${many(leftMatched)}`);
        for (const [side, rows, matched] of [
          ["left", left.length, leftMatched],
          ["right", right.length, rightMatched],
        ] as const) {
          const isNull = ["FALSE", ...report.on.map((key) => `(${key[side]}) IS NULL`)].join(" OR ");
          const [[nullKeys]] = await duckRows(`SELECT count(*) FROM ${side[0]} WHERE ${isNull}`);
          expect(report[side]).toEqual({ rows, matched, unmatched: rows - matched, nullKeys });
          for (const [part, sql] of Object.entries(report.rowsSql[side]))
            expect(await count(sql)).toBe(report[side][part]);
          for (const key of report.repeatedKeys) expect(await count(key.rowsSql[side])).toBe(key[side]);
        }
      }),
      { seed: 3, numRuns: 80 },
    );
  });
});

describe("on employees and departments", async () => {
  await db.loadText("emp", "id,dept_id,pay\n1,10,5\n2,10,6\n3,10,7\n4,20,8\n5,50,9\n6,,1\n");
  await db.loadText("dept", "dept_id,site_id,budget\n10,1,100\n20,1,200\n30,2,300\n");
  await db.loadText("site", "site_id,city\n1,Oslo\n");

  test.each([
    "SELECT * FROM emp JOIN dept USING (dept_id)",
    "SELECT * FROM emp NATURAL LEFT JOIN dept WHERE pay > 100",
    "SELECT * FROM emp e, dept d WHERE d.dept_id = e.dept_id AND pay > 100",
    "SELECT * FROM (SELECT dept_id FROM emp) JOIN (SELECT dept_id FROM dept) USING (dept_id)",
    "WITH e AS (SELECT dept_id k FROM emp), j AS (SELECT k FROM e JOIN dept ON k = dept_id) SELECT * FROM j",
    "WITH e AS (SELECT * FROM emp) SELECT * FROM (WITH e AS (SELECT dept_id FROM e) SELECT 1 FROM e JOIN dept USING (dept_id))",
    "SELECT 1; CREATE TABLE t AS SELECT id FROM emp LEFT ANTI JOIN dept ON CAST(emp.dept_id AS STRING) = dept.dept_id",
  ])("%s", async (sql) => {
    const report = await matchReport(session, sql, 0);
    expect(report).toMatchObject({
      relationship: "many-to-one",
      furtherConditions: false,
      left: { rows: 6, matched: 4, unmatched: 2, nullKeys: 1 },
      right: { rows: 3, matched: 2, unmatched: 1, nullKeys: 0 },
      repeatedKeys: [{ text: "10", left: 3, right: 1 }],
    });
    expect(await count(report.rowsSql.right.unmatched)).toBe(1);
  });

  test("a later join counts the rows of the earlier ones", async () => {
    const sql = "SELECT * FROM emp e FULL JOIN dept d USING (dept_id) JOIN site s USING (site_id)";
    expect(listJoins(sql).map((join) => `${join.leftLabel} | ${join.rightLabel}`)).toEqual(["e | d", "e + d | s"]);
    const report = await matchReport(session, sql, 1);
    expect(report.left).toEqual({ rows: 7, matched: 4, unmatched: 3, nullKeys: 2 });
    expect(await count(report.rowsSql.right.matched)).toBe(1);
  });

  test("a runner that cannot hold rows gives the same report", async () => {
    const sql = "SELECT * FROM emp JOIN dept USING (dept_id)";
    const { describe, fetchRows } = session;
    expect(await matchReport({ describe, fetchRows }, sql, 0)).toEqual(await matchReport(session, sql, 0));
  });

  test("a join of ten billion rows is counted without being made", async () => {
    await db.loadText("big", `k\n${"7\n".repeat(100_000)}`);
    for (const sql of ["SELECT * FROM big a JOIN big b USING (k)", "SELECT * FROM big CROSS JOIN big"]) {
      expect(await matchReport(session, sql, 0)).toMatchObject({
        relationship: "many-to-many",
        outputRows: { full: 1e10 },
      });
    }
  });

  test("only a sum over the repeated side is flagged", async () => {
    const sql = `SELECT sum(pay), sum(budget), avg(d.budget / 2), sum(pay * budget), sum(DISTINCT budget), max(budget)
      FROM emp JOIN dept d USING (dept_id)`;
    expect(await findInflatedAggregates(session, sql, 0, await matchReport(session, sql, 0))).toMatchObject([
      { sql: "sum(budget)", repeatedSide: "right" },
      { sql: "avg(d.budget / 2)", repeatedSide: "right" },
    ]);
  });

  const JOINED = "FROM emp JOIN dept d USING (dept_id)";
  test.each([
    [`SELECT sum(pay), sum(budget) FROM (SELECT * ${JOINED}) j`, ["sum(budget)"]],
    [`WITH j AS (SELECT pay, budget * 2 AS b ${JOINED}) SELECT avg(x.b), sum(b + pay) FROM j x`, ["avg(x.b)"]],
    [`WITH j AS (SELECT d.* ${JOINED}), k AS (SELECT budget AS b FROM j) SELECT sum(b) FROM k`, ["sum(b)"]],
    [`SELECT sum(budget) FROM (SELECT DISTINCT dept_id, budget ${JOINED}) j`, []],
    [`SELECT sum(budget) FROM (SELECT budget ${JOINED} GROUP BY dept_id, budget) j`, []],
    [`SELECT sum(budget) FROM (SELECT max(budget) AS budget ${JOINED}) j`, []],
    [`WITH j AS (SELECT pay ${JOINED}) SELECT sum(budget) FROM dept, j`, []],
  ])("a sum is followed through the tables that pass the join's rows on: %s", async (sql, expected) => {
    const found = await findInflatedAggregates(session, sql, 0, await matchReport(session, sql, 0));
    expect(found).toMatchObject(expected.map((call) => ({ sql: call, isOutside: true })));
  });
});
