import { afterAll, expect, test } from "vitest";
import { createTestDatabase } from "../database/testing";
import { profileColumn } from "./profile-column";

const db = await createTestDatabase();
afterAll(() => db.close());
await db.loadText(
  "t",
  `n,word\n${Array.from({ length: 100 }, (_, n) => `${n},${n < 10 ? "" : n < 70 ? "b" : "a"}\n`).join("")}`,
);

const profile = (expression: string, rest = "") =>
  profileColumn(db.session, `SELECT n, ${expression} AS n FROM t ${rest};`, 1);

test("text gets its most frequent values", async () => {
  expect(await profile("word")).toEqual({
    rows: 100,
    nulls: 10,
    distinct: 2,
    min: "a",
    max: "b",
    topValues: [
      { text: "b", rows: 60 },
      { text: "a", rows: 30 },
    ],
    histogram: [],
  });
  expect((await profile("array(n % 2)")).topValues[0]).toEqual({ text: "[0]", rows: 50 });
  expect(await profile("word", "WHERE FALSE")).toMatchObject({ rows: 0, nulls: 0, distinct: 0, topValues: [] });
});

test.each([
  ["n - 50", { from: "-50", to: "-40", rows: 10 }, 100],
  ["IF(n = 99, CAST('NaN' AS DOUBLE), n / 1000 + 0.0005)", { from: "0", to: "0.01", rows: 10 }, 99],
  ["date_add(DATE '1970-01-01', n)", { from: "1970-01-01", to: "1970-01-11", rows: 10 }, 100],
  ["CAST(n AS TIMESTAMP)", { from: "1970-01-01 00:00:00", to: "1970-01-01 00:00:10", rows: 10 }, 100],
])("%s gets a histogram", async (expression, firstBin, total) => {
  const { histogram } = await profile(expression);
  expect(histogram[0]).toEqual(firstBin);
  expect(histogram.reduce((sum, bin) => sum + bin.rows, 0)).toBe(total);
});
