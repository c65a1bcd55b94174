/** Recorded plans. After a change to a rule, run vitest with `--update` and review the diff of fixtures/plans.txt. */
import { afterAll, beforeAll, expect, test } from "vitest";
import { createTestDatabase, type TestDatabase } from "../../database/testing";
import { RULES } from ".";

const TABLES = `
  CREATE TABLE sales AS
  SELECT CAST(id AS INT) AS id, CAST(id % 500 AS INT) AS customer_id, CAST(id % 20 AS INT) AS shop_id,
    CAST(id % 997 AS INT) AS amount, date_add(DATE '2024-01-01', CAST(id % 300 AS INT)) AS day, concat('#', id) AS code
  FROM range(10000);
  CREATE TABLE customers AS
  SELECT CAST(id AS INT) AS id, concat('name', id) AS name, concat(id, '@mail') AS email, string(id) AS phone FROM range(500);
  CREATE TABLE shops AS SELECT CAST(id AS INT) AS id, concat('city', id % 10) AS city FROM range(20)`;

const PAIRS = "FROM sales a JOIN sales b ON a.customer_id = b.customer_id";

const QUERIES = {
  "Filters move to the side that they read, but not to a padded one": `SELECT c.name FROM customers c LEFT JOIN sales s ON s.customer_id = c.id AND s.amount > 24 * 7 AND c.id > 1 WHERE NOT (c.name = 'x') AND coalesce(s.amount, 0) < 500`,
  "A filter that can fail stays above the join": `SELECT s.id FROM sales s JOIN shops h ON s.shop_id = h.id WHERE s.amount + 1 > 5 AND CAST(s.code AS INT) > 0`,
  "A filter on a key reaches both sides, through a grouping": `SELECT * FROM (SELECT customer_id, sum(amount) AS total FROM sales GROUP BY 1) t JOIN customers c ON c.id = t.customer_id WHERE c.id < 10`,
  "WHERE makes an outer join inner": `SELECT c.name FROM customers c FULL JOIN sales s ON s.customer_id = c.id WHERE s.amount > c.id`,
  "Unmatched rows only": `SELECT c.name FROM customers c LEFT JOIN sales s ON s.customer_id = c.id WHERE s.customer_id IS NULL`,
  "A filter on a subquery's answer": `SELECT name FROM (SELECT name, EXISTS (SELECT 1 FROM shops h WHERE h.id = c.id) AS found FROM customers c) WHERE found`,
  "A comma join is ordered by size": `SELECT c.name FROM customers c, shops h, sales s WHERE s.customer_id = c.id AND s.shop_id = h.id AND h.city = 'city1'`,
  "A hint chooses the build side": `SELECT /*+ BROADCAST(s) */ s.id FROM sales s JOIN shops h ON s.shop_id = h.id`,
  "Many different values are counted": `SELECT shop_id, count(DISTINCT id) AS n FROM sales GROUP BY 1`,
  "Top-N": `SELECT id FROM sales ORDER BY amount DESC LIMIT 5 OFFSET 10`,
  "Top-N per group": `SELECT id FROM (SELECT id, row_number() OVER (PARTITION BY shop_id ORDER BY amount DESC) AS n FROM sales) WHERE n <= 2`,
  "Pairs are listed": `SELECT a.id, b.id ${PAIRS} AND a.id < b.id`,
  "Pairs are counted and summed": `SELECT a.shop_id, count(*) AS n, avg(b.amount) AS mean, sum(a.amount * b.amount) AS product ${PAIRS} GROUP BY 1`,
  "Ordered pairs are counted": `SELECT count(*) AS n ${PAIRS} AND a.amount < b.amount`,
  "Pairs with others are counted": `SELECT b.customer_id, count(*) AS n, max(b.amount) AS most ${PAIRS} AND a.id <> b.id GROUP BY 1`,
  "Ordered pairs with others are counted": `SELECT count(*) AS n ${PAIRS} AND a.id <> b.id WHERE a.amount >= b.amount`,
  "Only a match is asked for": `SELECT DISTINCT a.shop_id ${PAIRS} AND a.day <> b.day`,
  "DISTINCT on both sides": `SELECT count(DISTINCT a.day) AS days, count(DISTINCT b.amount) AS amounts ${PAIRS}`,
  "A many-to-one join is left alone": `SELECT c.name, sum(s.amount) AS total FROM sales s JOIN customers c ON s.customer_id = c.id GROUP BY 1`,
  "The OR spelling of null-safe equality": `SELECT a.id FROM customers a JOIN customers b ON a.email = b.email OR (b.email IS NULL AND a.email IS NULL)`,
  "A key in every branch of an OR": `SELECT s.id FROM sales s JOIN shops h ON (s.shop_id = h.id AND h.city = 'city1') OR (s.shop_id = h.id AND s.amount = 5)`,
  "An OR of equalities": `SELECT a.id, b.id FROM customers a LEFT JOIN customers b ON a.email = b.email OR a.phone = b.phone`,
  "Nearby days": `SELECT a.id, b.id FROM sales a JOIN sales b ON abs(datediff(a.day, b.day)) <= 1`,
  "Similar text": `SELECT a.id, b.id FROM customers a JOIN customers b ON levenshtein(a.name, b.name) <= 1`,
};

let db: TestDatabase;
beforeAll(async () => {
  db = await createTestDatabase();
  await db.query(TABLES);
});
afterAll(() => db.close());

test("plans are as recorded, and show every rule", async () => {
  const sections = [];
  const fired = new Set();
  for (const [title, sql] of Object.entries(QUERIES)) {
    const { text, firedRules } = await db.session.explain(sql);
    sections.push(`# ${title}\n${sql}\n\n${text.split("\n\n")[0]}\nRules: ${firedRules.join(", ")}\n`);
    for (const rule of firedRules) fired.add(rule);
  }
  await expect(sections.join("\n")).toMatchFileSnapshot("fixtures/plans.txt");
  expect(fired).toEqual(new Set(RULES.map(({ name }) => name)));
});

test("the build side changes no answer", async () => {
  const rowsOf = async (sql, disabledRules) => (await db.query(sql, { disabledRules })).rows.map(String).sort();
  for (const type of ["INNER", "LEFT", "RIGHT", "FULL", "SEMI", "ANTI"]) {
    const sql = `SELECT h.id, count(*) FROM shops h ${type} JOIN sales s ON s.shop_id = h.id + 5 GROUP BY 1`;
    const others = ["aggregate-without-pairs"];
    expect((await db.session.explain(sql, { disabledRules: others })).text).toContain("build left");
    expect(await rowsOf(sql, others)).toEqual(await rowsOf(sql, [...others, "choose-build-side"]));
  }
});

function stepsOf(step) {
  return [step, ...step.inputs.flatMap(stepsOf)];
}

test.each([
  `SELECT count(*), sum(b.amount), min(a.day) FROM sales a JOIN sales b ON a.shop_id = b.shop_id`,
  `SELECT a.day, avg(b.amount - a.amount) FROM sales a LEFT JOIN sales b ON a.shop_id = b.shop_id AND a.id < b.id GROUP BY 1`,
  `SELECT count(*) FROM sales a JOIN sales b ON a.shop_id = b.shop_id JOIN sales c ON b.shop_id = c.shop_id`,
  `SELECT count(*) FROM sales a JOIN sales b ON a.shop_id = b.shop_id AND a.id < b.id JOIN shops h ON h.id = a.shop_id`,
  `SELECT h.city, count(*) FROM sales a JOIN sales b ON a.shop_id = b.shop_id AND a.id < b.id LEFT JOIN shops h ON h.id = a.shop_id GROUP BY 1`,
  `SELECT count(*) FROM sales a JOIN sales b ON a.shop_id = b.shop_id AND a.code <> b.code`,
  `SELECT count(*) FROM sales a JOIN sales b ON a.shop_id = b.shop_id AND a.code < b.code`,
  `SELECT count(*) FROM (SELECT if(id % 2 = 0, 0, id) AS k FROM sales) a JOIN (SELECT if(id % 2 = 0, 0, id) AS k FROM sales) b USING (k)`,
  `SELECT a.id, (SELECT count(*) FROM sales b WHERE b.shop_id = a.shop_id AND b.amount > a.amount) FROM sales a`,
])("no operator outputs pairs: %s", async (sql) => {
  const { root, text } = await db.session.explain(sql, { analyze: true });
  expect(Math.max(...stepsOf(root).map(({ measured }) => measured?.rowsOut ?? 0)), text).toBeLessThanOrEqual(10_000);
});

test("analyze gives each operator's rows, time and memory", async () => {
  const { root, text } = await db.session.explain(
    "SELECT s.id FROM sales s JOIN shops h ON s.shop_id = h.id WHERE h.id < 2",
    { analyze: true },
  );
  const join = stepsOf(root).find(({ label }) => label === "Inner join");
  expect(join.measured).toMatchObject({ rowsIn: 1002, rowsOut: 1000 });
  expect(join.measured.bytes).toBeGreaterThan(0);
  expect(text).toMatch(/Inner join .* \(rows in 1,002, out 1,000, [\d.]+ ms, \d+ kB/);
});

const times = (count, make, separator) => Array.from({ length: count }, (_, index) => make(index)).join(separator);

test("a comma join of 50 tables, written in no useful order, forms no cross product", async () => {
  const sql = `SELECT count(*) FROM ${times(50, (i) => `shops t${(i * 17) % 50}`, ", ")} WHERE ${times(49, (i) => `t${i}.id = t${i + 1}.id`, " AND ")}`;
  expect((await db.session.explain(sql)).text).not.toContain("Cross join");
  expect((await db.query(sql)).rows).toEqual([[20]]);
});

test.each([
  [
    "1,000 columns",
    `SELECT c999 FROM (SELECT ${times(1000, (i) => `id + ${i} AS c${i}`, ", ")} FROM shops) WHERE c0 = 1`,
    1000,
  ],
  ["an IN list of 10,000", `SELECT count(*) FROM sales WHERE id IN (${times(10_000, (i) => 2 * i, ", ")})`, 5000],
  ["500 ORs", `SELECT count(*) FROM sales WHERE ${times(500, (i) => `(id = ${i} AND amount >= 0)`, " OR ")}`, 500],
  ["400 UNIONs", `SELECT count(*) FROM (${times(400, (i) => `SELECT ${i % 300} AS n`, " UNION ")}) WHERE n > 0`, 299],
  ["a sum of 240 terms", `SELECT ${times(240, () => "id", " + ")} FROM shops WHERE id = 1`, 240],
  [
    "240 joins",
    `SELECT count(*) FROM shops t0 ${times(240, (i) => `JOIN shops t${i + 1} ON t${i + 1}.id = t${i}.id`, " ")}`,
    20,
  ],
  [
    "60 subqueries that each double an expression",
    `${"SELECT x & x AS x FROM (".repeat(60)}SELECT id AS x FROM shops${")".repeat(60)} WHERE x = 7`,
    7,
  ],
])("large queries run: %s", async (_, sql, value) => {
  expect((await db.query(sql)).rows).toEqual([[value]]);
  expect((await db.session.explain(sql)).text).toContain("Project");
});
