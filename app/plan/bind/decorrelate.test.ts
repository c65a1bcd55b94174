// Random correlated subqueries, several operators deep, against their definition: run once for each outer row.
import fc from "fast-check";
import { expect, test } from "vitest";
import { createTestDatabase } from "../../database/testing";

const OUTER_ROWS = ["1, 1", "1, 2", "1, 2", "2, NULL", "3, 3", "NULL, 2", "NULL, NULL", "5, 0"];
const TABLES = `
  CREATE TABLE o AS SELECT * FROM VALUES ${OUTER_ROWS.map((row) => `(${row})`)} AS o(a, b);
  CREATE TABLE i AS SELECT * FROM VALUES (1, 1), (1, 3), (2, 2), (2, NULL), (NULL, 2), (4, 1), (4, 1), (3, 0) AS i(x, y)`;

const fill = (templates, ...parts) =>
  fc
    .tuple(fc.constantFrom(...templates), ...parts)
    .map(([template, ...texts]) => template.replace(/\$(\d)/g, (_, at) => texts[at - 1]));

const CONDITION = fc.constantFrom(
  "x = a",
  "b = y",
  "x <=> a",
  "x + 1 = a + b",
  "y < b",
  "x = a OR y = b",
  "b > 1",
  "y IS NOT NULL",
  "x = a AND y <> b",
);

/** Each has the columns x and y. */
const { rows: ROWS } = fc.letrec((tie) => ({
  rows: fc.oneof(
    { maxDepth: 3, depthSize: "medium" },
    fill(["SELECT * FROM i WHERE $1"], CONDITION),
    fill(
      [
        "SELECT * FROM ($1) s WHERE $2",
        "SELECT coalesce(y, b) AS x, x AS y FROM ($1) s",
        "SELECT DISTINCT x, y FROM ($1) s",
        "SELECT x, count(*) AS y FROM ($1) s GROUP BY x",
        "SELECT max(x) AS x, count(y) AS y FROM ($1) s",
        "SELECT x, rank() OVER (ORDER BY y NULLS FIRST) AS y FROM ($1) s",
        "SELECT * FROM ($1) s ORDER BY y NULLS LAST, x NULLS LAST LIMIT 2 OFFSET 1",
        "SELECT x, v AS y FROM ($1) s LEFT JOIN i t(u, v) ON u = y AND ($2)",
        "SELECT u AS x, y FROM i t(u, v) RIGHT JOIN ($1) s ON v = x",
        "SELECT * FROM ($1) s WHERE y NOT IN (SELECT v FROM i t(u, v) WHERE u = x)",
        "SELECT x, (SELECT count(*) FROM i t(u, v) WHERE v < y) AS y FROM ($1) s",
      ],
      tie("rows"),
      CONDITION,
    ),
    fill(
      [
        "($1) UNION ALL ($2)",
        "($1) UNION ($2)",
        "($1) EXCEPT ($2)",
        "($1) INTERSECT ALL ($2)",
        "SELECT s.x, t.y FROM ($1) s JOIN ($2) t ON s.y = t.x",
      ],
      tie("rows"),
      tie("rows"),
    ),
  ),
}));

const QUERY = fill(
  [
    "SELECT a, b, x, y FROM o, LATERAL ($1) q",
    "SELECT a, b, x, y FROM o LEFT JOIN LATERAL ($1) q ON true",
    "SELECT a, b, (SELECT count(*) * 10 + coalesce(sum(y), 7) FROM ($1) q) FROM o",
    "SELECT a, b, (SELECT y FROM ($1) q ORDER BY y NULLS LAST LIMIT 1) FROM o",
    "SELECT a, b, EXISTS ($1) FROM o",
    "SELECT a, b FROM o WHERE b IN (SELECT y FROM ($1) q)",
    "SELECT a, b FROM o WHERE a = 5 OR b NOT IN (SELECT y FROM ($1) q)",
  ],
  ROWS,
);

const lines = (rows) => rows.map((row) => row.map(String).join()).sort();

/** The query for one outer row, with that row's values written in. */
function uncorrelated(sql, row) {
  const [a, b] = row.split(",").map((value) => `CAST(${value} AS INT)`);
  return sql.replace("FROM o", "FROM range(1)").replace(/\ba\b/g, a).replace(/\bb\b/g, b);
}

test("a correlated subquery gives what it would give for each outer row alone", async () => {
  const db = await createTestDatabase();
  await db.query(TABLES);
  const property = fc.asyncProperty(QUERY, async (sql) => {
    const expected = await db.query(OUTER_ROWS.map((row) => uncorrelated(sql, row)).join(" UNION ALL "));
    expect(lines((await db.query(sql)).rows)).toEqual(lines(expected.rows));
  });
  await fc.assert(property, { seed: 6, numRuns: 40 });
  await db.close();
});
