import { afterAll, beforeAll, expect, test } from "vitest";
import { createTestDatabase, type TestDatabase } from "../../../database/testing";
import type { TableShape } from "./design";
import { groupFirst, isGroupedFirst } from "./group-first";
import { designOf } from "./testing";
import { writeDesign } from "./write-design";

let database: TestDatabase;
let tables: TableShape[];
beforeAll(async () => {
  database = await createTestDatabase();
  await database.loadText("orders", "id,region,fee\n1,N,10\n2,N,20\n3,S,30\n4,S,40\n");
  await database.loadText("lines", "order_id,kind,qty\n1,a,1\n1,a,2\n1,b,\n2,b,4\n2,b,5\n3,a,6\n9,a,7\n,b,8\n");
  tables = await database.session.listTables();
});
afterAll(() => database.close());

const OTHERS = "count(*) AS n, count(l.qty) AS filled, sum(l.qty) AS qty, avg(l.qty) AS mean, max(l.qty) AS most";

test.each([
  ["JOIN", "o.region", "", [30, 30]],
  ["LEFT JOIN", "o.region", "", [30, 70]],
  ["RIGHT JOIN", "o.region", "", [null, 30, 30]],
  ["FULL JOIN", "o.region", "", [null, 30, 70]],
  ["JOIN", "o.region", "WHERE l.qty < 3", [10]],
  ["JOIN", "l.kind", "", [40, 30]],
  ["LEFT JOIN", "coalesce(l.kind, 'none')", "", [40, 30, 40]],
])("%s by %s %s counts each fee once, and changes nothing else", async (join, key, where, fees) => {
  const sql = `SELECT sum(o.fee) AS fees, ${key} AS k, ${OTHERS}
    FROM orders o ${join} lines l ON o.id = l.order_id ${where} GROUP BY ${key} ORDER BY k`;
  const mended = groupFirst(designOf(sql, tables), 0, 1, "left", tables);
  const [before, after] = [await database.query(sql), await database.query(writeDesign(mended))];
  expect(after.rows.map(([fee]) => fee)).toEqual(fees);
  expect(after.rows.map((row) => row.slice(1))).toEqual(before.rows.map((row) => row.slice(1)));
  expect(after.columns).toEqual(before.columns);
  if (!key.startsWith("coalesce")) expect(isGroupedFirst(mended, 1, 1, "left")).toBe(true);
});

test.each([
  "SELECT sum(o.fee), count(DISTINCT l.kind) FROM orders o JOIN lines l ON o.id = l.order_id",
  "SELECT sum(o.fee), sum(o.fee * l.qty) FROM orders o JOIN lines l ON o.id = l.order_id",
  "SELECT sum(o.fee) FROM orders o JOIN lines l ON o.id = l.order_id AND o.fee > l.qty",
  "SELECT sum(o.fee) FROM orders o LEFT JOIN lines l ON o.id = l.order_id WHERE l.qty IS NULL",
  "SELECT sum(o.fee), count(o.region) FROM orders o JOIN lines l ON o.id = l.order_id JOIN orders p ON l.qty = p.id",
])("there is no offer for %s", (sql) => {
  expect(groupFirst(designOf(sql, tables), 0, 1, "left", tables)).toBeUndefined();
});
