import { expect, test } from "vitest";
import { retarget, tablesChangedBy, tablesReadBy } from "./table-references";

test("a script reads the tables in its subqueries, but not its WITH clauses", () => {
  const sql = "WITH a AS (SELECT * FROM a, b), c AS (SELECT * FROM a) SELECT * FROM c WHERE x IN (SELECT x FROM d, B)";
  expect(tablesReadBy(sql)).toEqual(["a", "b", "d"]);
  expect(tablesReadBy("WITH RECURSIVE r AS (SELECT * FROM t UNION ALL SELECT * FROM r) SELECT * FROM r")).toEqual([
    "t",
  ]);
});

test("CREATE and DROP change tables, and a query does not", () => {
  expect(tablesChangedBy("DROP TABLE a; CREATE OR REPLACE TABLE b AS SELECT 1; DESCRIBE c")).toEqual(["a", "b"]);
  expect(tablesChangedBy("SELECT * FROM a")).toEqual([]);
  expect(tablesChangedBy("SELECT FROM FROM")).toBeUndefined();
});

test("retargeting changes table names and nothing else", () => {
  const names = new Map([
    ["orders", "orders_2"],
    ["my table", "other table"],
  ]);
  expect(
    retarget("select Orders.id, 'orders' -- orders\nfrom Orders join `my table` m on orders.id = m.id", names),
  ).toBe("select Orders.id, 'orders' -- orders\nfrom orders_2 AS Orders join `other table` m on orders.id = m.id");
});
