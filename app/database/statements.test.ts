import { afterEach, beforeEach, expect, test } from "vitest";
import { createTestDatabase, type TestDatabase } from "./testing";

let db: TestDatabase;
const rows = async (sql: string) => (await db.query(sql)).rows;
const names = async () => (await db.session.listTables()).map(({ name }) => name);

beforeEach(async () => {
  db = await createTestDatabase();
  await db.loadText("pets", "id,name\n1,Ada\n2,Bo\n3,Cy\n");
});
afterEach(() => db.close());

test("a script's statements see those before them, and the last gives the result", async () => {
  expect(await rows("CREATE TABLE t AS SELECT id * 2 AS n FROM pets; SELECT sum(n) FROM T;")).toEqual([[12]]);
  expect(await db.query("DROP TABLE t")).toEqual({ columns: [], rows: [] });
  expect(await names()).toEqual(["pets"]);
});

test("a table can replace the one that it reads, and stays as it was if that fails", async () => {
  await db.query("CREATE OR REPLACE TABLE pets AS SELECT id FROM pets WHERE id > 1");
  await expect(db.query("CREATE OR REPLACE TABLE pets AS SELECT 1 / (id - 2) FROM pets")).rejects.toThrow(/zero/);
  expect(await rows("SELECT * FROM pets ORDER BY id")).toEqual([[2], [3]]);
});

test("a view follows its tables", async () => {
  await db.query("CREATE TEMP VIEW v (n) AS SELECT count(*) FROM pets");
  await db.loadText("pets", "id\n1\n");
  expect(await db.query("SELECT * FROM v")).toEqual({ columns: [{ name: "n", type: "BIGINT" }], rows: [[1]] });
  const [, view] = await db.session.listTables();
  await db.query(`DROP VIEW v; ${view.sql}`);
  await db.query("DROP TABLE pets");
  await expect(db.query("SELECT * FROM v")).rejects.toMatchObject({ code: "UNKNOWN_TABLE" });
  expect(await db.session.listTables()).toMatchObject([{ name: "v", fields: [] }]);
  await db.session.restoreView("w", view.sql);
  await db.loadText("pets", "id\n1\n2\n");
  expect(await rows("SELECT n FROM w")).toEqual([[2]]);
  await expect(db.session.restoreView("x", "DROP TABLE pets")).rejects.toThrow(/one CREATE VIEW/);
});

test("a cached view is read from its rows until a table behind it changes", async () => {
  await db.query("CACHE TABLE a AS SELECT id FROM pets WHERE id > 1; CACHE TABLE b AS SELECT sum(id) s FROM a");
  expect((await db.session.explain("SELECT * FROM b")).text).not.toContain("pets");
  expect(await rows("SELECT * FROM b")).toEqual([[5]]);
  await db.query("UNCACHE TABLE a");
  await db.loadText("pets", "id\n7\n");
  expect(await rows("SELECT * FROM b")).toEqual([[7]]);
  await db.query("CACHE TABLE pets; CACHE TABLE b; DROP VIEW b");
  expect(await names()).toEqual(["pets", "a"]);
});

test("DESCRIBE, SHOW TABLES and EXPLAIN answer in Spark's columns", async () => {
  expect(await rows("DESCRIBE pets")).toEqual([
    ["id", "int", null],
    ["name", "string", null],
  ]);
  expect(await rows("DESCRIBE QUERY SELECT struct(array(1.5) AS Big) AS s")).toEqual([
    ["s", "struct<Big:array<decimal(2,1)>>", null],
  ]);
  await db.query("CREATE TABLE people AS SELECT 1 a; CREATE TABLE IF NOT EXISTS people AS SELECT 1 / 0");
  expect(await rows("SHOW TABLES LIKE 'x|P*t*s'")).toEqual([["", "pets", true]]);
  expect(await rows("SHOW TABLES")).toHaveLength(2);
  expect(await rows("EXPLAIN SELECT * FROM pets")).toEqual([[expect.stringContaining("pets")]]);
});

test.each([
  ["CREATE TABLE PETS AS SELECT 1", "TABLE_EXISTS", /OR REPLACE/],
  ["CREATE OR REPLACE TEMP VIEW pets AS SELECT 1", "TABLE_EXISTS", /Drop it first/],
  ["CREATE TABLE t AS SELECT id, name AS ID FROM pets", "AMBIGUOUS_NAME", /ID would be in t twice/],
  ["CREATE TEMP VIEW v (a) AS SELECT * FROM pets", "INVALID_QUERY", /gives 2/],
  ["CREATE TEMP VIEW v AS SELECT 1; CREATE OR REPLACE TEMP VIEW v AS SELECT * FROM v", "INVALID_QUERY", /itself/],
  ["CREATE TABLE shop.t AS SELECT 1", "UNSUPPORTED", /without shop/],
  ["DROP TABLE pest", "UNKNOWN_TABLE", /Did you mean pets/],
  ["DROP VIEW pets", "INVALID_QUERY", /DROP TABLE/],
  ["-- nothing", "SYNTAX_ERROR", /no statement/],
])("%s is refused, with its place", async (sql, code, message) => {
  await expect(db.query(sql)).rejects.toMatchObject({ code, line: 1, message: expect.stringMatching(message) });
  expect(await rows("SELECT count(*) FROM pets")).toEqual([[3]]);
});

test("checking and explaining a script change nothing", async () => {
  const script = 'CREATE TABLE t AS SELECT * FROM pets; DROP TABLE pets;\nSELECT "name" AS n FROM t';
  const { usedBytes } = await db.session.memoryUse();
  expect(await db.session.check(script)).toMatchObject({ columns: [{ name: "n" }], warnings: [{ span: {} }] });
  expect((await db.session.check(`${script} WHERE idd = 1`)).error).toMatchObject({ code: "UNKNOWN_COLUMN", line: 2 });
  expect((await db.session.explain(script, { analyze: true })).root.measured?.rowsOut).toBe(3);
  expect(await names()).toEqual(["pets"]);
  expect((await db.session.memoryUse()).usedBytes).toBe(usedBytes);
});

test("a table answers to its file's own spelling too", async () => {
  await db.session.renameTable("pets", "my_pets");
  expect(await rows("SELECT count(`my-pets`.id) FROM `my-pets`")).toEqual([[3]]);
});

test("a remote table can be checked but not read", async () => {
  await db.session.declareRemoteTable("far", [{ name: "a", type: { kind: "int" } }]);
  expect(await db.session.describe("SELECT a FROM far")).toMatchObject([{ name: "a" }]);
  await expect(db.query("SELECT count(*) FROM far")).rejects.toThrow(/on the Spark cluster/);
});
