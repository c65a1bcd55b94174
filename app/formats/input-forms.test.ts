import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { createTestDatabase } from "../database/testing";

const path = (name) => fileURLToPath(new URL(`fixtures/input-forms/${name}`, import.meta.url));
const cases = JSON.parse(readFileSync(path("cases.json"), "utf8"));
const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();
const db = await createTestDatabase();
afterAll(() => db.close());

test.each(cases)("$file", async ({ file, sql, rows, note, errorMentions }) => {
  if (errorMentions) {
    const error = await db.load("t", path(file)).catch((error) => error);
    for (const words of errorMentions) expect(error.message.toLowerCase()).toContain(words);
    return;
  }
  const loaded = await db.load("t", path(file));
  expect(sorted((await db.query(sql)).rows)).toEqual(sorted(rows));
  if (note) expect(loaded.notes).not.toEqual([]);
});
