// Answers are checked against Spark's in e2e/sql. These tests cover what Spark has no say in: messages, places,
// limits and the shape of the plan.
import { describe, expect, test } from "vitest";
import { INT, STRING, structType } from "../../columns/types";
import { parseQuery } from "../../sql/parser";
import { createCatalog } from "../catalog";
import { splitJoinCondition } from "../join-condition";
import { nodesOf } from "../plan-nodes";
import { outputColumns, outputIds } from "../plan-tree";
import { bindQuery } from "./bind-query";

function table(name, columns) {
  const fields = Object.entries(columns).map(([field, type]) => ({ name: field, type }));
  return { name, fields, facts: fields.map(() => ({ nullCount: 1, distinctCount: 5 })), rowCount: 10 };
}

const catalog = createCatalog(
  [
    table("people", {
      id: INT,
      "First Name": STRING,
      dept_id: INT,
      contact: structType([{ name: "email", type: STRING }]),
    }),
    table("departments", { id: INT, title: STRING }),
  ],
  [
    { name: "stale", query: parseQuery("SELECT gone FROM people") },
    { name: "loop", query: parseQuery("SELECT * FROM loop") },
    { name: "quoted", query: parseQuery('SELECT "id" AS x FROM people') },
  ],
);

const bind = (sql) => bindQuery(parseQuery(sql), catalog);
const joinsIn = (sql) => nodesOf(bind(sql).plan).filter(({ kind }) => kind === "join");

function failure(sql) {
  try {
    bind(sql);
  } catch ({ code, message, span }) {
    return { code, message, at: span && sql.slice(span.start, span.end) };
  }
}

test.each([
  ["SELECT dept_idd FROM people", "UNKNOWN_COLUMN", "dept_idd", "Did you mean dept_id?"],
  ["SELECT first_name FROM people", "UNKNOWN_COLUMN", "first_name", "Did you mean `First Name`?"],
  ["SELECT p.title FROM people p, departments d", "UNKNOWN_COLUMN", "p.title", "Did you mean d.title?"],
  ["SELECT people.id FROM people p", "UNKNOWN_COLUMN", "people.id", "Did you mean p.id?"],
  ["SELECT contakt.email FROM people", "UNKNOWN_COLUMN", "contakt.email", "Did you mean contact.email?"],
  ["SELECT zzz FROM departments", "UNKNOWN_COLUMN", "zzz", "The columns are id, title."],
  ["SELECT id + 1 AS next FROM people WHERE next > 2", "UNKNOWN_COLUMN", "next", "WHERE runs before the select list"],
  ["SELECT title FROM people p LEFT SEMI JOIN departments d USING (id)", "UNKNOWN_COLUMN", "title", "no column title"],
  ["SELECT * FROM people JOIN departments USING (dept_id)", "UNKNOWN_COLUMN", "dept_id", "right side"],
  ["SELECT * EXCEPT (titel) FROM departments", "UNKNOWN_COLUMN", "titel", "Did you mean title?"],
  ["SELECT id FROM people p, departments d", "AMBIGUOUS_NAME", "id", "it could be p.id or d.id."],
  ["SELECT id FROM people, people", "AMBIGUOUS_NAME", "id", "2 columns have that name"],
  ["SELECT * FROM peeple", "UNKNOWN_TABLE", "peeple", "Did you mean people?"],
  ["SELECT * FROM people.csv", "UNKNOWN_TABLE", "people.csv", "Did you mean people?"],
  ["SELECT q.* FROM people p", "UNKNOWN_TABLE", "q.*", "The tables here are p."],
  ["SELECT 1 FROM stale", "UNKNOWN_COLUMN", "stale", "In the view stale: There is no column gone."],
  ["SELECT 1 FROM loop", "INVALID_QUERY", "loop", "reads itself"],
  ["SELECT dept_id, 1 + id FROM people GROUP BY dept_id", "INVALID_QUERY", "id", "people.id is neither in GROUP BY"],
  ["SELECT 1 FROM people WHERE count(*) > 1", "INVALID_QUERY", "count(*)", "use HAVING"],
  ["SELECT 1 FROM people WHERE rank() OVER (ORDER BY id) = 1", "INVALID_QUERY", "rank() OVER (ORDER BY id)", "QUALIFY"],
  ["SELECT id FROM people ORDER BY 2", "INVALID_QUERY", "2", "no position"],
  ["SELECT 1, 2 UNION SELECT 3", "INVALID_QUERY", "SELECT 3", "1 column and the first has 2"],
])("%s", (sql, code, at, words) => {
  expect(failure(sql)).toEqual({ code, at, message: expect.stringContaining(words) });
});

describe("warnings", () => {
  test("a double-quoted string that a column is named like is reported once, at its place", () => {
    const sql = 'WITH p AS (SELECT "first name" AS n, "other" AS o, \'id\' AS i FROM people) SELECT * FROM p, p q';
    const { warnings } = bind(sql);
    expect(warnings.map(({ span }) => sql.slice(span.start, span.end))).toEqual(['"first name"']);
    expect(warnings[0].message).toContain("`First Name`");
  });

  test("a view's own text gives none", () => expect(bind("SELECT * FROM quoted").warnings).toEqual([]));

  test("a hint that names no table is reported", () => {
    expect(bind("SELECT /*+ BROADCAST(x) */ 1 FROM people").warnings[0].message).toContain("nothing named x");
  });
});

describe("plans", () => {
  test.each([
    ["BROADCAST(p)", "left"],
    ["MAPJOIN(DEPARTMENTS)", "right"],
    ["MERGE(p)", undefined],
  ])("the hint %s builds %s", (hint, side) => {
    const [join] = joinsIn(`SELECT /*+ ${hint} */ 1 FROM people p JOIN departments ON dept_id = departments.id`);
    expect(join.buildSide).toBe(side);
  });

  test.each([
    "id NOT IN (SELECT id FROM departments)",
    "(id, `First Name`) NOT IN (SELECT id, title FROM departments)",
    "id = 1 OR id NOT IN (SELECT id FROM departments d WHERE d.title = `First Name`)",
  ])("%s joins on keys, or with a few flags", (condition) => {
    for (const join of joinsIn(`SELECT 1 FROM people WHERE ${condition}`)) {
      const onlyFlags = outputColumns(join.right).every(({ type }) => type.kind === "boolean");
      expect(
        splitJoinCondition(join.condition, outputIds(join.left), outputIds(join.right)).keys.length > 0 || onlyFlags,
      ).toBe(true);
    }
  });

  test("an aggregate correlated by equality is one join", () => {
    const joins = joinsIn("SELECT (SELECT count(*) FROM people WHERE dept_id = d.id) FROM departments d");
    expect(joins.map(({ type }) => type)).toEqual(["left"]);
  });

  test("an aggregate in ORDER BY reads FROM even where an item has the name", () => {
    const { plan } = bind("SELECT dept_id, sum(id) AS id FROM people GROUP BY dept_id ORDER BY sum(id)");
    expect(nodesOf(plan).find(({ kind }) => kind === "aggregate").aggregates).toHaveLength(1);
  });

  test("windows with the same keys share a node", () => {
    const { plan } = bind("SELECT rank() OVER (ORDER BY id), sum(id) OVER (ORDER BY id), sum(id) OVER () FROM people");
    expect(nodesOf(plan).flatMap((node) => (node.kind === "window" ? node.calls.length : []))).toEqual([1, 2]);
  });
});

describe("limits", () => {
  const chain = (length, body) => {
    const tables = Array.from({ length }, (_, i) => `t${i + 1} AS (${body(`t${i}`)})`);
    return `WITH t0 AS (SELECT 1 AS x), ${tables.join(", ")} SELECT * FROM t${length}`;
  };
  const aliases = (length) => `SELECT 0 AS a0, ${Array.from({ length }, (_, i) => `a${i} + a${i} AS a${i + 1}`)}`;

  test.each([
    ["150 WITH tables in a row", chain(150, (last) => `SELECT x + 1 AS x FROM ${last}`)],
    [
      "40 WITH tables that each look a value up",
      chain(40, (last) => `SELECT (SELECT dept_id FROM people WHERE id = x) AS x FROM ${last}`),
    ],
    ["a UNION ALL of 1,000 parts", Array(1000).fill("SELECT 1").join(" UNION ALL ")],
    ["100 aliases that each use the last twice", aliases(100)],
  ])("binds %s", (_, sql) => expect(failure(sql)).toBeUndefined());

  test.each([
    ["500 WITH tables in a row", chain(500, (last) => `SELECT x FROM ${last}`)],
    ["WITH tables that double 40 times", chain(40, (last) => `SELECT a.x FROM ${last} a, ${last} b`)],
    [
      "deep expressions in WITH tables that read one another",
      chain(20, (last) => `SELECT x${" + 1".repeat(200)} AS x FROM ${last}`),
    ],
    [
      "deep expressions around such tables",
      chain(20, (last) => `SELECT (SELECT x FROM ${last})${" + 1".repeat(200)} AS x`),
    ],
    [
      "CASE x nested in its operand 30 times",
      `SELECT ${"CASE ".repeat(30)}1${" WHEN 1 THEN 1 WHEN 2 THEN 2 END".repeat(30)}`,
    ],
    ["3,000 aliases in a row", aliases(3000)],
    [
      "600 subqueries in a row",
      `SELECT ${Array.from({ length: 600 }, (_, i) => `(SELECT max(id + ${i}) FROM people)`)}`,
    ],
    ["a CUBE of 40 keys", `SELECT 1 FROM people GROUP BY CUBE (${Array.from({ length: 40 }, (_, i) => `id + ${i}`)})`],
  ])("refuses %s", (_, sql) => expect(failure(sql)?.code).toBe("LIMIT_EXCEEDED"));
});
