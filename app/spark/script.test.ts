import { expect, test } from "vitest";
import { splitScript, tablesUsedBy } from "./script";

test("a script splits at its own semicolons, and each part keeps its line and column", () => {
  expect(splitScript("SET a=1;;\n-- no; split\n  (SELECT ';') ; -- end")).toEqual([
    { sql: "SET a=1", isQuery: false },
    { sql: "\n\n  (SELECT ';')", isQuery: true },
  ]);
});

const TABLES = [{ name: "v", sql: "CREATE TEMP VIEW v AS SELECT * FROM a" }, { name: "a" }, { name: "salary" }];

test.each([
  ["SELECT salary FROM V", ["a", "v"]],
  ["WITH a AS (SELECT 1) SELECT * FROM a", []],
  ["DESCRIBE a", ["a"]],
  ["SELECT * FROM a PIVOT (count(*) FOR x IN (1))", ["a"]],
])("%s needs only %j", (sql, names) => {
  expect(tablesUsedBy(sql, TABLES).map(({ name }) => name)).toEqual(names);
});
