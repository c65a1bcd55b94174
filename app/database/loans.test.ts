import { afterAll, expect, test } from "vitest";
import { createTestDatabase } from "./testing";

const database = await createTestDatabase({ threads: 2 });
afterAll(() => database.close());

const ROWS = 700_000;
const text = `n\n${Array.from({ length: ROWS }, (_, row) => row).join("\n")}`;

test("a large array loads whole from any place in its buffer, and stays the caller's", async () => {
  const padded = new TextEncoder().encode(`abc${text}def`);
  await database.load("t", padded.subarray(3, -3));
  expect((await database.query("SELECT count(*), sum(n) FROM t")).rows).toEqual([[ROWS, (ROWS * (ROWS - 1)) / 2]]);
  expect(padded.length).toBe(text.length + 6);
});

test("an array that is taken away during its load gives an error and no table", async () => {
  const bytes = new TextEncoder().encode(text.repeat(3));
  const takeAway = () => bytes.length > 0 && structuredClone(bytes, { transfer: [bytes.buffer] });
  await expect(database.session.load("gone", bytes, {}, { onProgress: takeAway })).rejects.toMatchObject({
    code: "IO_ERROR",
  });
  expect((await database.session.listTables()).map(({ name }) => name)).not.toContain("gone");
});
