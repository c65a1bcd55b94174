import { expect, it } from "vitest";
import { createTestDatabase } from "../database/testing";

const numbers = (count) => `n,label\n${Array.from({ length: count }, (_, n) => `${n},label ${n}`).join("\n")}`;

it("groups a join whose rows would not fit in memory", async () => {
  const database = await createTestDatabase({ memoryLimit: 16 * 2 ** 20 });
  await database.loadText("t", numbers(3000));
  const { rows } = await database.query("SELECT count(*), max(a.n * b.n % 1000) FROM t a JOIN t b ON a.n + b.n >= 0");
  expect(rows).toEqual([[9_000_000, 999]]);
  await database.close();
});

it("stops a join at its LIMIT", async () => {
  const database = await createTestDatabase();
  await database.loadText("t", numbers(3000));
  const { rows } = await database.query("SELECT a.n + b.n + c.n + d.n FROM t a, t b, t c, t d LIMIT 3");
  expect(rows).toEqual([[0], [1], [2]]);
  await database.close();
});

it("frees each round of a recursion", async () => {
  const database = await createTestDatabase({ memoryLimit: 32 * 2 ** 20 });
  await database.loadText("t", numbers(40_000));
  const { rows } = await database.query(`WITH RECURSIVE walk(n, label) AS (
    SELECT 0, 'start' UNION ALL
    SELECT /*+ BROADCAST(t) */ t.n, t.label FROM walk JOIN t ON t.n = walk.n + 1 WHERE walk.n < 90
  ) SELECT count(*), max(label) FROM walk WHERE n > 0`);
  expect(rows).toEqual([[90, "label 90"]]);
  await database.close();
});

it("counts an operator's rows once, though every thread reads them", async () => {
  const database = await createTestDatabase({ threads: 3, tuning: { parallelRows: 0, partitionGroups: 0 } });
  await database.loadText("t", numbers(100));
  const { rows } = await database.query("EXPLAIN ANALYZE SELECT n, count(*) FROM t WHERE n % 2 = 0 GROUP BY n");
  expect(rows.join()).toMatch(/Filter.*in 100, out 50/);
  await database.close();
});

it.each([
  ["n", "single rows filtered out", [60_000, 1]],
  ["paired", "single rows filtered out", [59_900, 2]],
  ["tripled", "; hash table", [20_000, 3]],
])("filters out single rows only where most rows are alone: %s", async (key, method, expected) => {
  const database = await createTestDatabase({ threads: 2, tuning: { parallelRows: 0, partitionGroups: 1000 } });
  await database.loadText("numbers", numbers(60_000));
  await database.query(`CREATE TABLE t AS SELECT n * 1e0 AS n, n % 59900 * 1e0 AS paired,
    floor(n / 3) * 1e0 AS tripled, floor(n / 3) % 50 * 1e0 AS part FROM numbers`);
  const by = key === "tripled" ? "tripled, part" : key;
  const sql = `SELECT count(*), max(size) FROM (SELECT count(*) AS size FROM t GROUP BY ${by}) g`;
  expect((await database.query(sql)).rows).toEqual([expected]);
  expect((await database.query(`EXPLAIN ANALYZE ${sql}`)).rows.join()).toContain(method);
  await database.close();
});

it("reads a long array beside its own elements in little memory", async () => {
  const database = await createTestDatabase({ memoryLimit: 32 * 2 ** 20 });
  await database.loadText("t", numbers(6000));
  const { rows } = await database.query(
    "SELECT sum(size(items) - item) FROM (SELECT collect_list(n) AS items FROM t) g LATERAL VIEW explode(items) e AS item",
  );
  expect(rows).toEqual([[(6000 * 6001) / 2]]);
  await database.close();
});

it.each([
  ["words", "sparse"],
  ["text", "label"],
])("tells matches from misses where hash buckets overflow: %s", async (_, key) => {
  const database = await createTestDatabase();
  await database.loadText("numbers", numbers(48_000));
  await database.query("CREATE TABLE t AS SELECT n, label, CAST(n AS BIGINT) * n * 1000003 AS sparse FROM numbers");
  const sql = `SELECT count(b.n), count_if(b.n = a.n), count_if(b.n IS NULL AND a.n % 3 > 0)
    FROM t a LEFT JOIN (SELECT * FROM t WHERE n % 3 = 0) b ON a.${key} = b.${key}`;
  expect((await database.query(sql)).rows).toEqual([[16_000, 16_000, 32_000]]);
  expect((await database.query(`EXPLAIN ANALYZE ${sql}`)).rows.join()).toContain("hash table");
  await database.close();
});
