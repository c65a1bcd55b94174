import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { createTestDatabase, type TestDatabase } from "../../app/database/testing";
import { jsonText } from "../../app/formats/json/json-text";
import { matchReport } from "../../app/match/match-report";
import { explainMisses } from "../../app/match/misses";
import { profileColumn } from "../../app/match/profile-column";
import { suggestKeys } from "../../app/match/suggest-keys";
import type { Cluster } from "../../app/spark/cluster";
import { parseSparkAddress } from "../../app/spark/connect/address";
import { connectCluster } from "../../app/spark/connect/connect-cluster";
import { type Activity, SparkRunner } from "../../app/spark/spark-runner";
import { quoteName } from "../../app/sql/quote";
import { JOIN_CASES, JOIN_TABLES } from "../sql/join-cases";
import { askMortise, resultAnswer } from "../sql/replay";
import { type SparkProxy, startProxy } from "./proxy";

const ENDLESS = "SELECT sum(hash(id)) FROM range(0, 1000000000000000, 1, 64)";

const folder = mkdtempSync(join(tmpdir(), "mortise-connect-"));
let db: TestDatabase;
let proxy: SparkProxy;
let cluster: Cluster;
let runner: SparkRunner;

beforeAll(async () => {
  db = await createTestDatabase();
  for (const [name, path] of JOIN_TABLES) await db.load(name, path);
  proxy = await startProxy(inject("sparkUrl"));
  cluster = connectCluster(parseSparkAddress(proxy.url));
  runner = new SparkRunner(db.session, (request, call) => cluster(request, call));
});

afterAll(async () => {
  await cluster({ kind: "close" });
  proxy.close();
  await db.close();
  rmSync(folder, { recursive: true });
});

async function expectSameAnswer(sql: string) {
  const local = await askMortise(db.session, sql);
  expect(await resultAnswer(db.session, sql, await runner.run(sql))).toEqual(local);
}

describe("the join cases", () => {
  test.each(JOIN_CASES.filter(({ rows }) => rows))("$name", async ({ sql, rows = [] }) => {
    const result = await runner.run(sql);
    const values = await db.session.readRows(result.handle, { rowStart: 0, rowEnd: result.rowCount });
    const lines = values.map((row) => `[${row.map((value, at) => jsonText(value, result.columns[at].type))}]`);
    expect(lines.sort()).toEqual(rows.map((row) => JSON.stringify(row)).sort());
    expect(await resultAnswer(db.session, sql, result)).toEqual(await askMortise(db.session, sql));
  });

  test.each(JOIN_CASES.filter(({ rows }) => !rows))("$name", async ({ sql, errorMentions = [] }) => {
    const { message } = await runner.run(sql).then(
      () => new Error(),
      (error) => error,
    );
    for (const word of errorMentions) expect(message.toLowerCase().replaceAll("`", "")).toContain(word);
  });
});

describe("tables on their way to Spark and back", () => {
  test("every type and awkward names arrive unchanged", async () => {
    const table = quoteName(`a.b \`c\` \${x}`);
    await db.query(`CREATE TABLE ${table} AS SELECT * FROM VALUES
      (true, -2147483648, 9223372036854775807L, double('NaN'), -1234567890123456789012345678.0123456789, 'é😀',
        DATE '1500-01-01', TIMESTAMP '1969-12-31 23:59:59.000001', named_struct('x y', array('a', NULL)), NULL),
      (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL) AS t(f, i, b, d, m, \`s.'t\`, dt, ts, nested, nothing)`);
    await expectSameAnswer(`SELECT *, i FROM ${table}`);
  });

  test("so do repetitive text, many batches and a table without rows", async () => {
    await db.loadText(
      "colours",
      `id,colour\n${Array.from({ length: 70_001 }, (_, id) => `${id},${["red", "", "blå"][id % 3]}\n`).join("")}`,
    );
    await db.query("CREATE TABLE wrapped AS SELECT id, struct(colour) AS s, array(colour, 'x') AS a FROM colours");
    await db.query("CREATE TABLE hollow AS SELECT * FROM wrapped WHERE false");
    await expectSameAnswer("SELECT colour, count(*), sum(id) FROM colours GROUP BY colour");
    await expectSameAnswer("SELECT s, a, count(*), sum(id) FROM wrapped GROUP BY s, a");
    await expectSameAnswer("SELECT * FROM hollow");
  });

  test("a table past the 128 MiB of a message goes in chunks, and only once", async () => {
    await db.query("CREATE TABLE big AS SELECT id, rpad(CAST(id AS STRING), 7000, 'xyz') AS text FROM range(20000)");
    const sql = "SELECT count(*), sum(length(text)), sum(id * ascii(text)) FROM big";
    const before = proxy.byteCount();
    await expectSameAnswer(sql);
    const sent = proxy.byteCount();
    expect(sent - before).toBeGreaterThan(128 * 2 ** 20);
    await expectSameAnswer(sql);
    expect(proxy.byteCount() - sent).toBeLessThan(10_000);
    await db.session.dropTable("big");
    await expect(runner.run(sql)).rejects.toThrow("TABLE_OR_VIEW_NOT_FOUND");
  });

  test("views and replaced tables are followed", async () => {
    await db.loadText("changing", "n\n1\n");
    await db.query("CREATE TEMP VIEW doubled AS SELECT n * 2 AS n FROM changing");
    await expectSameAnswer("SELECT * FROM doubled");
    await db.loadText("changing", "n\n5\n6\n");
    await expectSameAnswer("SELECT * FROM doubled");
  });

  test("a view made on Spark is listed, and a DROP there spares the local table", async () => {
    await runner.run("CREATE TEMP VIEW big_teams AS SELECT * FROM dept WHERE dept_id > 10; DROP VIEW dept");
    await expectSameAnswer("SELECT * FROM big_teams");
  });

  test("what only Spark can do runs, and a type that Mortise lacks arrives as text", async () => {
    const { handle } = await runner.run(
      "SELECT map(1, `10`) FROM (SELECT dept_id FROM dept) PIVOT (count(*) FOR dept_id IN (10))",
    );
    expect(await db.session.readRows(handle, { rowStart: 0, rowEnd: 9 })).toEqual([["{1 -> 1}"]]);
  });

  test("rows past the cap stay on the cluster, with a warning", async () => {
    const cut = await runner.run("SELECT * FROM range(1000000000000)", { maxRows: 25_000 });
    expect(cut).toMatchObject({ rowCount: 25_000, warnings: [{ message: expect.stringContaining("first 25,000") }] });
    expect(await runner.run("SELECT * FROM range(5)", { maxRows: 5 })).toMatchObject({ rowCount: 5, warnings: [] });
  });
});

describe("rows that live on the cluster", () => {
  const JOIN = "SELECT e.name, d.dept_name FROM employees e LEFT JOIN departments d ON e.dept_id = d.dept_id";

  test.each(["parquet", "csv"] as const)("a result is written as %s, and joined where it lies", async (format) => {
    const destination = { path: join(folder, format), format };
    await runner.write({ sql: "SELECT * FROM departments", destination, mode: "create" });
    await expect(runner.write({ sql: "SELECT 1", destination, mode: "create" })).rejects.toThrow("already exists");
    await runner.mirror.attach("remote", destination);
    const sql = JOIN.replace("departments", "remote");
    expect(await resultAnswer(db.session, sql, await runner.run(sql))).toEqual(await askMortise(db.session, JOIN));
    await expect(db.query(sql)).rejects.toThrow(/Spark|cluster/);
  });

  test("a result is written to a table, which is then listed", async () => {
    const table = `t${randomUUID().replaceAll("-", "")}`;
    await runner.write({ sql: JOIN, destination: { table }, mode: "create" });
    await runner.write({ sql: JOIN, destination: { table }, mode: "append" });
    expect(await runner.listClusterTables()).toContainEqual({ name: table, table: `default.${table}` });
    expect(await runner.fetchRows(`SELECT count(*) FROM ${table}`)).toEqual([[10n]]);
    await runner.run(`DROP TABLE ${table}`);
  });

  test("a table made on the cluster is listed, and a local one of its name does not hide it", async () => {
    const table = `t${randomUUID().replaceAll("-", "")}`;
    await runner.run(`CREATE TABLE ${table} AS SELECT 1 AS n`);
    await db.session.renameTable(table, "theirs");
    await db.loadText(table, "n\n2\n");
    expect(await runner.fetchRows(`SELECT * FROM ${table}, theirs`)).toEqual([[2, 1]]);
    await runner.run(`DROP TABLE default.${table}`);
  });

  test.each([
    "SELECT * FROM emp e JOIN dept d ON e.emp_dept_id = d.dept_id",
    "SELECT * FROM transactions a JOIN transactions b USING (first_name, last_name) WHERE a.amount < b.amount",
    "SELECT * FROM staff s LEFT JOIN (SELECT upper(dept_name) || ' ' AS name FROM departments) d ON s.department = d.name",
  ])("the match report is the same on Spark: %s", async (sql) => {
    const report = await matchReport(db.session, sql, 0);
    expect(await matchReport(runner, sql, 0)).toEqual(report);
    expect(await explainMisses(runner, sql, 0, report)).toEqual(await explainMisses(db.session, sql, 0, report));
  });

  test("so are key suggestions and profiles", async () => {
    expect(await suggestKeys(runner, "employees", "departments")).toEqual(
      await suggestKeys(db.session, "employees", "departments"),
    );
    expect(await profileColumn(runner, "SELECT * FROM staff", 2)).toEqual(
      await profileColumn(db.session, "SELECT * FROM staff", 2),
    );
  });
});

describe("when things go wrong", () => {
  test("an error is Spark's own sentence, at its place in the script", async () => {
    const error = await runner.run("SELECT 1;\nSELECT dept_id,\n  nope FROM dept").catch((thrown) => thrown);
    expect(error).toMatchObject({ code: "SPARK_ERROR", line: 3, column: 3 });
    expect(error.message).toMatch(/^\[UNRESOLVED_COLUMN[^\n]*`nope`[^\n]*$/);
    const failed = await runner.run("SELECT 1 / (id - 1) FROM range(3)").catch((thrown) => thrown);
    expect(failed.message).toMatch(/^\[DIVIDE_BY_ZERO\][^\n]*$/);
  });

  test("progress is reported, and cancelling frees the cluster", async () => {
    const controller = new AbortController();
    const seen: Activity[] = [];
    const onActivity = (activity: Activity) => seen.push(activity) && controller.abort();
    await expect(runner.run(ENDLESS, { signal: controller.signal, onActivity })).rejects.toMatchObject({
      code: "CANCELLED",
    });
    expect(seen[0]).toMatchObject({ kind: "tasks", done: 0 });
    // The endless job held every core, so this can only finish if it was interrupted.
    expect(await runner.fetchRows("SELECT count(*) FROM range(10)")).toEqual([[10n]]);
  });

  test("a dropped connection fails one query, ends its job and loses nothing", async () => {
    const dropped = runner.run(ENDLESS, { onActivity: () => proxy.setDown(true) });
    await expect(dropped).rejects.toMatchObject({ code: "SPARK_ERROR", message: expect.stringContaining("127.0.0.1") });
    proxy.setDown(false);
    await expect.poll(() => runner.fetchRows("SELECT count(*) FROM dept"), { timeout: 60_000 }).toEqual([[4n]]);
  });

  test("tables are sent again when Spark has lost the session", async () => {
    await expectSameAnswer("SELECT * FROM dept");
    await cluster({ kind: "close" });
    cluster = connectCluster(parseSparkAddress(proxy.url));
    await expectSameAnswer("SELECT * FROM dept");
  });
});
