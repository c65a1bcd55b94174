import { afterAll, expect, test } from "vitest";
import { createTestDatabase } from "../database/testing";
import { column } from "../sql/build";
import { parseExpression } from "../sql/parser";
import { printExpression } from "../sql/printer";
import { applyFix, FIX_STEPS, readFix } from "./fix-steps";
import { matchReport } from "./match-report";
import { explainMisses } from "./misses";

const db = await createTestDatabase();
afterAll(() => db.close());

const JOIN = "SELECT l.k, r.k /* kept */ FROM l JOIN r ON r.k = l.k";

async function missesOf(left: string, right: string, sql = JOIN) {
  await db.query(`CREATE OR REPLACE TABLE l AS SELECT explode(array(${left})) AS k, 1 AS a`);
  await db.query(`CREATE OR REPLACE TABLE r AS SELECT 2 AS b, explode(array(${right})) AS k`);
  const report = await matchReport(db.session, sql, 0);
  return { report, ...(await explainMisses(db.session, sql, 0, report)) };
}

test.each([
  ["' a', 'b\u00A0', 'c\u00A0d', 'e'", "'a', 'b', 'c d'", ["trim"], 3],
  ["'ADA', 'Éva'", "'ada', 'éva'", ["ignore-case"], 2],
  ["'Łódź', 'Nguyễn', 'Jose\u0301', 'İzmir'", "'Lodz', 'Nguyen', 'José', 'Izmir'", ["ignore-accents"], 4],
  ["'007', '000', ''", "'7', '0'", ["ignore-leading-zeros"], 2],
  ["'7', 'n/a'", "7, 8", ["as-text"], 1],
  ["7, 8", "' 007', '8', 'x'", ["trim", "ignore-leading-zeros", "as-text"], 2],
  ["' ZÜRICH', 'x'", "'zurich'", ["trim", "ignore-case", "ignore-accents"], 1],
])("%s against %s needs %j", async (left, right, steps, leftMatched) => {
  const { fixes } = await missesOf(left, right);
  expect(fixes[0]).toMatchObject({ steps, leftMatched, sql: expect.stringContaining("/* kept */") });
  expect((await db.query(fixes[0].sql)).rows).toHaveLength(leftMatched);
});

test("each listed step earns its place, and the shown values stay", async () => {
  const { fixes } = await missesOf("'a ', 'a ', 'B', 'c', '0x'", "'a', 'b', 'c', 'é'");
  expect(fixes.map(({ steps, leftMatched }) => [steps.join("+"), leftMatched])).toEqual([
    ["trim+ignore-case", 4],
    ["trim", 3],
    ["ignore-case", 2],
  ]);
  expect((await db.query(`${fixes[2].sql} ORDER BY 1`)).rows).toEqual([
    ["B", "b"],
    ["c", "c"],
  ]);
  const report = await matchReport(db.session, fixes[1].sql, 0);
  expect((await explainMisses(db.session, fixes[1].sql, 0, report)).fixes).toMatchObject([{ steps: ["ignore-case"] }]);
});

test("a trim is written plainly where that is enough, and is mended where it is not", async () => {
  expect((await missesOf("'atl '", "'ATL'")).fixes[0].sql).toContain("ON lower(trim(r.k)) = lower(trim(l.k))");
  const { fixes } = await missesOf("'a\u00A0'", "'a'", "SELECT 1 FROM l JOIN r ON trim(l.k) = trim(r.k)");
  expect(fixes).toMatchObject([{ steps: ["trim"], leftMatched: 1 }]);
});

test("text that is no number makes the join fail, and the report says so", async () => {
  const { report } = await missesOf("'7', 'n/a', NULL", "7");
  expect(report).toMatchObject({ failure: expect.stringContaining("'n/a'"), left: { matched: 0, nullKeys: 1 } });
  expect((await db.query(report.rowsSql.left.unmatched)).rows).toHaveLength(3);
  expect((await missesOf("'007', '9'", "7, 8")).fixes).toEqual([]);
});

test("a fix counts the whole condition", async () => {
  expect((await missesOf("'A'", "'a'", `${JOIN} AND a > b`)).fixes).toEqual([]);
});

test.each(["JOIN", "RIGHT JOIN", "FULL JOIN", "LEFT SEMI JOIN"])(
  "a fix to %s USING keeps the columns",
  async (join) => {
    const sql = `SELECT *, upper(k) AS u FROM l ${join} r USING (k) WHERE k <> 'z' ORDER BY length(k)`;
    const { fixes } = await missesOf("'A'", "'a'", sql);
    const fixed = await db.query(fixes[0].sql);
    expect(fixed.columns).toEqual((await db.query(sql)).columns);
    expect(fixed.rows.map(([k]) => k)).toEqual([join === "RIGHT JOIN" ? "a" : "A"]);
  },
);

test("an unmatched key shows its nearest, if one is near", async () => {
  expect((await missesOf("'Jonson', 'Jonson', 'Xy', NULL, 'Lee'", "'Johnson', 'Lee'")).unmatchedKeys).toEqual({
    left: [
      { text: "Jonson", rows: 2, nearest: "Johnson" },
      { text: "Xy", rows: 1 },
    ],
    right: [{ text: "Johnson", rows: 1, nearest: "Jonson" }],
  });
  expect((await missesOf("50", "10, 40")).unmatchedKeys.left).toEqual([{ text: "50", rows: 1, nearest: "40" }]);
});

test("every set of steps is read back from its SQL", () => {
  for (let mask = 0; mask < 2 ** FIX_STEPS.length; mask++) {
    const steps = FIX_STEPS.filter((_, bit) => mask & (1 << bit));
    const written = parseExpression(printExpression(applyFix(column("t", "k"), steps, mask % 3 === 0)));
    expect(readFix(written)).toMatchObject({ key: column("t", "k"), steps });
  }
});
