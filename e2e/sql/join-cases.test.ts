import { beforeAll, expect, test } from "vitest";
import { createTestDatabase, type TestDatabase } from "../../app/database/testing";
import { JOIN_CASES, JOIN_TABLES } from "./join-cases";

let db: TestDatabase;

beforeAll(async () => {
  db = await createTestDatabase();
  for (const [name, path] of JOIN_TABLES) await db.load(name, path);
  return db.close;
});

function inAnyOrder(rows: readonly unknown[]) {
  return rows.map((row) => JSON.stringify(row)).sort();
}

test.each(JOIN_CASES)("$name", async ({ sql, rows, errorMentions = [] }) => {
  if (rows) expect(inAnyOrder((await db.query(sql)).rows)).toEqual(inAnyOrder(rows));
  for (const word of errorMentions) await expect(db.query(sql)).rejects.toThrow(new RegExp(word, "i"));
});
