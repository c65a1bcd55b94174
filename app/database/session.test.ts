import { strToU8, zipSync } from "fflate";
import { afterEach, expect, test } from "vitest";
import { createTestDatabase, type TestDatabase, type TestOptions } from "./testing";

const ROWS = 200_000;
const CSV = `id,word\n${Array.from({ length: ROWS }, (_, row) => `${row},w${row}\n`).join("")}`;
const RUNAWAY = "SELECT max((a.id + b.id) % 7) FROM t a CROSS JOIN t b";

let db: TestDatabase;
const usedBytes = async () => (await db.session.memoryUse()).usedBytes;

async function open(options?: TestOptions) {
  db = await createTestDatabase(options);
  await db.loadText("t", CSV);
  return db.session;
}
afterEach(() => db.close());

test("a result is read in windows, and queried by position", async () => {
  const session = await open();
  const { handle, columns, rowCount } = await session.run(
    "SELECT a.id, b.id, b.word FROM t a JOIN t b USING (id) ORDER BY 1",
  );
  expect(columns.map(({ table, name }) => `${table}.${name}`)).toEqual(["a.id", "b.id", "b.word"]);
  expect(
    await session.readRows(handle, { rowStart: rowCount - 1, rowEnd: rowCount + 5, columnStart: 1, columnEnd: 9 }),
  ).toEqual([[ROWS - 1, `w${ROWS - 1}`]]);
  expect(await session.fetchRows(`SELECT c2 FROM ${handle} WHERE c1 = 7`)).toEqual([["w7"]]);
  expect((await session.readArrow(handle)).schema.names).toEqual(["id", "id", "word"]);
  await session.release(handle);
  await expect(session.readRows(handle, { rowStart: 0, rowEnd: 1 })).rejects.toMatchObject({ code: "UNKNOWN_TABLE" });
});

test("picking columns copies nothing, and the rows outlive their table", async () => {
  const session = await open();
  const before = await usedBytes();
  const { handle } = await session.run("SELECT word AS w, * FROM t");
  await session.dropTable("t");
  expect(await usedBytes()).toBe(before);
  expect(await session.readRows(handle, { rowStart: 5, rowEnd: 6 })).toEqual([["w5", 5, "w5"]]);
  await session.release(handle);
  expect(await usedBytes()).toBe(0);
});

test("a query keeps a table that is replaced while it runs", async () => {
  const session = await open({ tuning: { batchRows: 8 } });
  const running = session.fetchRows("SELECT sum(id), max(word) FROM t");
  await db.loadText("t", CSV.replaceAll("1", "2"));
  expect(await running).toEqual([[BigInt((ROWS * (ROWS - 1)) / 2), "w99999"]]);
  await session.dropTable("t");
  expect(await usedBytes()).toBe(0);
});

test.each([1, 3])(
  "with %i threads, calls get through a runaway query, and cancel frees its memory",
  async (threads) => {
    const session = await open({ threads });
    const before = await usedBytes();
    const controller = new AbortController();
    const running = session.run(RUNAWAY, { signal: controller.signal });
    expect(await session.fetchRows("SELECT count(*) FROM t")).toEqual([[BigInt(ROWS)]]);
    controller.abort();
    await expect(running).rejects.toMatchObject({ code: "CANCELLED" });
    expect(await usedBytes()).toBe(before);
    await expect(session.run("SELECT 1", { signal: controller.signal })).rejects.toMatchObject({ code: "CANCELLED" });
  },
);

test("running out of memory keeps the tables, and points to Spark", async () => {
  const session = await open({ memoryLimit: 64 * 2 ** 20 });
  const before = await usedBytes();
  await expect(session.run("SELECT * FROM t a CROSS JOIN t b")).rejects.toMatchObject({
    code: "OUT_OF_MEMORY",
    message: expect.stringContaining("--spark"),
  });
  expect(await usedBytes()).toBe(before);
  expect(await session.fetchRows("SELECT max(id) FROM t")).toEqual([[ROWS - 1]]);
});

test("a thousand queries, some of them failing, leak nothing", async () => {
  const session = await open();
  await db.query("CREATE TABLE few AS SELECT * FROM t WHERE id < 20");
  const before = await usedBytes();
  let failures = 0;
  for (let n = 0; n < 1000; n++) {
    const sql = `SELECT a.word, sum(1 / (b.id - ${n % 100})) FROM few a JOIN few b USING (id) GROUP BY 1 ORDER BY 2`;
    await session.fetchRows(sql).catch(() => failures++);
  }
  expect(failures).toBe(200);
  expect(await usedBytes()).toBe(before);
});

test("an Arrow export loads back exactly, and a failed load keeps the earlier table", async () => {
  const session = await open();
  const saved = await new Response(session.exportRows("t", { format: "arrow" })).blob();
  await db.load("copy", saved);
  await expect(db.load("copy", saved.slice(0, 1000))).rejects.toMatchObject({ code: "INVALID_FILE" });
  expect(await session.fetchRows("SELECT count(*) FROM t JOIN copy USING (id, word)")).toEqual([[BigInt(ROWS)]]);
});

test("an export that is abandoned or aborted lets go of its table", async () => {
  const session = await open();
  const controller = new AbortController();
  const abandoned = session.exportRows("t", { format: "jsonl" }).getReader();
  const aborted = session.exportRows("t", { format: "jsonl", signal: controller.signal }).getReader();
  await Promise.all([abandoned.read(), aborted.read()]);
  await session.dropTable("t");
  controller.abort();
  await abandoned.cancel();
  await expect(aborted.closed).rejects.toMatchObject({ code: "CANCELLED" });
  await expect.poll(usedBytes).toBe(0);
});

test("a rename keeps the version, and refuses a name that is taken", async () => {
  const session = await open();
  const { version } = await db.loadText("u", "a\n1\n");
  await expect(session.renameTable("u", "T")).rejects.toMatchObject({ code: "TABLE_EXISTS" });
  await session.renameTable("u", "U");
  await session.renameTable("u", "new name");
  expect(await session.listTables()).toMatchObject([{ name: "t" }, { name: "new name", version, rowCount: 1 }]);
});

test("closing fails the calls under way and those after it", async () => {
  const session = await open();
  const running = session.run("SELECT count(DISTINCT word) FROM t").catch((error) => error);
  await session.close();
  expect(await running).toMatchObject({ code: "CLOSED" });
  await expect(session.listTables()).rejects.toMatchObject({ code: "CLOSED" });
});

test("each file of an archive becomes a table, and one that cannot is named", async () => {
  const { load } = await open();
  const files = { "a.csv": "n\n1\n", "2024/b.csv": "n\n2\n", "2025/b.csv": "n\n3\n", "bad.csv": 'n,m\n1,"x\n' };
  const archive = zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
  const tables = await load("z", archive);
  expect(tables.map(({ name }) => name)).toEqual(["z", "z_b", "z_b_2"]);
  expect(tables[0].notes.at(-1).message).toContain('"bad.csv" was not loaded');
  expect(await load("only", archive, { part: "2025/b.csv" })).toMatchObject([{ name: "only", rowCount: 1 }]);
});
