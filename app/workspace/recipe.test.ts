import { expect, test } from "vitest";
import { DOUBLE, INT, STRING } from "../columns/types";
import { describeQuery } from "./describe-query";
import { encodeLink } from "./link";
import { assignTables, columnProblems, mappingSql } from "./recipe";

function table(name, types) {
  return { name, kind: "table", version: 0, fields: Object.entries(types).map(([name, type]) => ({ name, type })) };
}

function needed(name, types) {
  return { name, columns: Object.entries(types) };
}

const orders = needed("orders", { id: "INT", customer: "INT", total: "INT" });
const customers = needed("customers", { id: "INT", name: "STRING" });

function assigned(needs, candidates) {
  const { chosen, isAmbiguous } = assignTables(needs, candidates);
  return { isAmbiguous, ...Object.fromEntries([...chosen].map(([name, candidate]) => [name, candidate.name])) };
}

test("columns decide which file is which, even against the names", () => {
  const files = [
    table("orders", { ID: INT, Name: STRING }),
    table("customers", { id: INT, customer: INT, total: DOUBLE }),
  ];
  expect(assigned([orders, customers], files)).toEqual({
    orders: "customers",
    customers: "orders",
    isAmbiguous: false,
  });
});

test("between tables of the same columns names decide, and without them the person must", () => {
  const needs = [needed("ours", { id: "INT" }), needed("theirs", { id: "INT" })];
  const named = ["theirs_may", "ours_may"].map((name) => table(name, { id: INT }));
  expect(assigned(needs, named)).toEqual({ ours: "ours_may", theirs: "theirs_may", isAmbiguous: false });
  expect(assigned(needs, [table("a", { id: INT }), table("b", { id: INT })]).isAmbiguous).toBe(true);
});

test("an unrelated file is taken for nothing", () => {
  expect(assigned([orders], [table("weather", { id: INT, wind: DOUBLE })])).toEqual({ isAmbiguous: false });
});

test("only the columns that the query uses can be a problem", () => {
  const { fields } = table("t", { id: STRING });
  expect(columnProblems({ sql: "SELECT id, count(*), sum(total) FROM orders" }, orders, fields)).toEqual([
    { column: "id", type: "INT", foundType: "STRING" },
    { column: "total", type: "INT", foundType: undefined },
  ]);
  expect(columnProblems({ sql: "SELECT o.* FROM orders o" }, orders, fields)).toHaveLength(3);
});

test("a mapping renames, converts and fills, in the file's order", () => {
  const mappings = new Map([
    ["id", { source: "id" }],
    ["customer", { source: "client no" }],
    ["total", {}],
  ]);
  expect(mappingSql(orders, table("may", { "client no": INT, note: STRING, id: STRING }), mappings)).toBe(
    "SELECT t.`client no` AS customer, t.note, CAST(t.id AS INT) AS id, CAST(NULL AS INT) AS total FROM may AS t",
  );
});

test("a type from a link never becomes SQL", () => {
  const odd = needed("t", { a: "INT) FROM x; DROP TABLE y; --" });
  expect(mappingSql(odd, table("t", { b: INT }), new Map([["a", { source: "b" }]]))).toBe(
    "SELECT t.b AS a FROM t AS t",
  );
});

test("a join of three wide tables fits in 1,000 characters, with every column that it uses", () => {
  const known = ["orders", "customers", "products"].map((name, seed) => {
    const names = Array.from(
      { length: 200 },
      (_, index) =>
        `${Math.sin(index + 200 * seed)
          .toString(36)
          .slice(3)}`,
    );
    return table(name, { ...Object.fromEntries(names.map((column) => [column, STRING])), id: INT, region: STRING });
  });
  const sql = `SELECT c.region, count(*) AS orders FROM orders o JOIN customers c ON o.id = c.id
    JOIN products p ON o.id = p.id WHERE p.region <> 'EU' GROUP BY c.region ORDER BY orders DESC`;
  const shared = describeQuery({ sql, layout: { o: [0, 0], c: [320, 0], p: [320, 260] } }, known);
  expect(`https://example.org/tools/mortise/${encodeLink(shared)}`.length).toBeLessThanOrEqual(1000);
  for (const { columns } of shared.tables)
    expect(columns.map(([name]) => name)).toEqual(expect.arrayContaining(["id", "region"]));
});

test("a link carries the views that a query reads, and their tables, but no others", () => {
  const view = {
    ...table("recent", { id: INT }),
    kind: "view",
    sql: "CREATE TEMP VIEW recent AS SELECT * FROM orders",
  };
  const shared = describeQuery({ sql: "SELECT * FROM recent" }, [
    view,
    table("orders", { id: INT }),
    table("pay", { id: INT }),
  ]);
  expect(shared.tables.map(({ name }) => name)).toEqual(["orders"]);
  expect(shared.views).toEqual([{ name: "recent", sql: view.sql }]);
});
