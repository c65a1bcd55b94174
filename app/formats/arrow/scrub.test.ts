import { afterAll, expect, test } from "vitest";
import { createTestDatabase } from "../../database/testing";
import { load } from "../testing";

const db = await createTestDatabase();
afterAll(() => db.close());
const lines = Array.from({ length: 6000 }, (_, id) =>
  id % 3 === 0 ? `${id},SECRET,SECRET${id},1936025971` : `${id},open${id % 2},open${id},7`,
);
await db.loadText("t", `id,kind,text,number\n${lines.join("\n")}`);
// 1936025971 is the bytes "sies".
const hidden = (column) => `CASE WHEN id % 3 > 0 THEN ${column} END`;

test.each([
  "SELECT kind, text, number FROM t WHERE id % 3 > 0",
  "SELECT nullif(kind, 'SECRET') a, nullif(text, 'SECRET' || id) b, nullif(number, 1936025971) c FROM t",
  `SELECT ${["kind", "array(text, kind)", "struct(text, kind, number)"].map((value, index) => `${hidden(value)} c${index}`)} FROM t`,
  "SELECT nullif(kind, kind) a FROM t",
])("an Arrow file holds nothing but the rows of %s", async (sql) => {
  await db.query(`CREATE OR REPLACE TABLE result AS ${sql}`);
  const file = Buffer.from(await new Response(db.session.exportRows("result", { format: "arrow" })).arrayBuffer());
  expect(/SECRET|sies/.test(file.toString("latin1"))).toBe(false);
  expect(JSON.stringify((await load(file)).rows)).toBe(
    JSON.stringify(await db.session.fetchRows("SELECT * FROM result")),
  );
});
