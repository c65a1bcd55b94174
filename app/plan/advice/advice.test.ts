import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createTestDatabase, type TestDatabase } from "../../database/testing";

let db: TestDatabase;
beforeAll(async () => {
  db = await createTestDatabase();
  await db.loadText("people", "id,name,dept,pay\n1,Ann,10,5\n2,Bob,10,7\n3,Cy,,7\n4,Di,,9\n5,ann,20,1\n");
  await db.loadText("depts", "dept,city\n10,Oslo\n20,Rome\n30,Bern\n");
});
afterAll(() => db.close());

async function adviceOf(sql, kind) {
  const all = await db.session.advise(sql);
  return all
    .filter((advice) => advice.kind === kind)
    .map((advice) => ({ ...advice, blamed: sql.slice(advice.span.start, advice.span.end) }));
}

describe("a self-join", () => {
  test("is shown as a group by, with its null guard", async () => {
    const [advice] = await adviceOf(
      "SELECT a.name, b.name FROM people a JOIN people b ON a.dept = b.dept AND a.id < b.id",
      "self-join",
    );
    expect(advice.message).toContain("groups people by dept");
    expect(advice.sql).toBe(`SELECT a.name, b.name
FROM (
  SELECT collect_list(struct(id, name)) AS members
  FROM people
  WHERE dept IS NOT NULL
  GROUP BY dept
  HAVING count(*) > 1
) grouped
LATERAL VIEW explode(members) a_rows AS a
LATERAL VIEW explode(members) b_rows AS b
WHERE a.id < b.id`);
  });

  test.each([
    "SELECT * FROM people a JOIN people b ON a.dept = b.dept",
    "SELECT DISTINCT a.dept, b.pay FROM people a JOIN people b ON a.dept = b.dept ORDER BY b.pay",
    "SELECT * FROM people a JOIN people b USING (dept) WHERE a.id <> b.id",
    "SELECT a.id, b.* FROM people a, people b WHERE b.dept <=> a.dept AND a.pay <= b.pay",
    "SELECT people.id, b.id FROM people JOIN people b ON lower(people.name) = lower(b.NAME)",
    "SELECT a.dept, count(*) AS n, sum(b.pay) FROM people a JOIN people b ON a.dept = b.dept GROUP BY a.dept ORDER BY a.dept",
    "WITH p AS (SELECT * FROM people WHERE id > 1) SELECT count(*) FROM (SELECT a.id FROM p a JOIN p b ON a.pay = b.pay)",
  ])("has an equivalent that gives the same rows: %s", async (sql) => {
    const [advice] = await adviceOf(sql, "self-join");
    const rowsOf = async (text) => (await db.query(text)).rows.map(String).sort();
    expect(await rowsOf(advice.sql)).toEqual(await rowsOf(sql));
  });

  test("that is only counted makes no pairs", async () => {
    const [advice] = await adviceOf("SELECT count(*) FROM people a JOIN people b ON a.dept = b.dept", "self-join");
    expect(advice.message).toContain("without making the pairs");
  });
});

test.each([
  [
    "outer-join-filtered",
    "SELECT * FROM people p LEFT JOIN depts d ON p.dept = d.dept WHERE p.id > 0 AND d.city <> 'Oslo'",
    "d.city <> 'Oslo'",
  ],
  [
    "outer-join-filtered",
    "SELECT * FROM people p FULL JOIN depts d USING (dept) WHERE p.pay BETWEEN 1 AND 5",
    "p.pay BETWEEN 1 AND 5",
  ],
  [
    "outer-join-filtered",
    "SELECT * FROM people p RIGHT JOIN depts d USING (dept) WHERE p.name IS NOT NULL",
    "p.name IS NOT NULL",
  ],
  [
    "not-in-nulls",
    "SELECT * FROM depts WHERE dept NOT IN (SELECT dept FROM people)",
    "dept NOT IN (SELECT dept FROM people)",
  ],
  [
    "not-in-nulls",
    "SELECT * FROM depts d WHERE NOT 1 IN (SELECT dept + 1 FROM people WHERE name < d.city)",
    "1 IN (SELECT dept + 1 FROM people WHERE name < d.city)",
  ],
  ["not-in-nulls", "SELECT * FROM depts WHERE dept NOT IN (1, NULL)", "dept NOT IN (1, NULL)"],
  ["cross-join", "SELECT p.id + d.dept FROM people p, depts d WHERE p.id > 1", "depts d"],
  ["cross-join", "SELECT * FROM people p LEFT JOIN depts d ON p.dept = p.dept", "p.dept = p.dept"],
  ["cross-join", "SELECT * FROM people p JOIN depts d ON p.dept = d.dept JOIN depts e", "depts e"],
])("%s: %s", async (kind, sql, blamed) => {
  expect(await adviceOf(sql, kind)).toMatchObject([{ blamed }]);
});

test.each([
  "SELECT * FROM people w JOIN people m ON w.pay = m.id",
  "SELECT * FROM people p LEFT JOIN depts d ON p.dept = d.dept AND d.city <> 'Oslo' WHERE p.id > 1",
  "SELECT * FROM people p LEFT JOIN depts d ON p.dept = d.dept WHERE d.city = 'Oslo' OR d.city IS NULL",
  "SELECT * FROM people p WHERE pay > (SELECT max(dept) FROM depts d WHERE d.dept = p.dept)",
  "SELECT * FROM depts WHERE dept NOT IN (SELECT dept FROM people WHERE dept IS NOT NULL)",
  "SELECT * FROM depts WHERE dept NOT IN (SELECT id FROM people) AND dept IN (SELECT dept FROM people)",
  "SELECT * FROM people CROSS JOIN depts",
  "SELECT * FROM people, (SELECT max(dept) FROM depts)",
  "SELECT * FROM depts d, depts e, people p WHERE p.dept = d.dept AND p.pay = e.dept",
  "SELECT * FROM (SELECT p.dept AS a, d.dept AS b FROM people p, depts d) WHERE a = b",
  "SELECT * FROM (SELECT dept + 1 AS x FROM people) p JOIN (SELECT DISTINCT dept FROM depts) d ON x = dept",
])("nothing is wrong with %s", async (sql) => {
  expect(await db.session.advise(sql)).toEqual([]);
});
