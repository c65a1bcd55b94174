import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { Table, tableFromArrays } from "apache-arrow";
import { MortiseError, openDatabase } from "mortise";
import { TABLES } from "./support/command-line";

const CSV = "id,name\n1,Ada\n2,Bo\n";

test("every kind of source loads, and a result outlives the database", async () => {
  const db = await openDatabase();
  const bytes = new TextEncoder().encode(CSV);
  const sources = [
    bytes,
    new Blob([CSV]),
    new File([CSV], "a.csv"),
    tableFromArrays({ id: Int32Array.of(1, 2), name: ["Ada", "Bo"] }),
  ];
  for (const source of sources) {
    expect(await db.load("t", source)).toEqual({
      rowCount: 2,
      columns: [
        { name: "id", type: "INT" },
        { name: "name", type: "STRING" },
      ],
      notes: [],
    });
  }
  expect(bytes).toHaveLength(CSV.length);
  await db.load("dept", join(TABLES, "dept.csv"), { columns: { dept_id: { type: "BIGINT" } } });
  const table = await db.query("SELECT name, dept_id FROM t JOIN dept ON id * 10 = dept_id ORDER BY id");
  await db.close();
  expect(table).toBeInstanceOf(Table);
  expect(table.toArray().map((row) => row.toJSON())).toEqual([
    { name: "Ada", dept_id: 10n },
    { name: "Bo", dept_id: 20n },
  ]);
  await expect(db.query("SELECT 1")).rejects.toMatchObject({ code: "CLOSED" });
});

test("a mistake is a MortiseError with a code and a place", async () => {
  const db = await openDatabase({ threads: 1 });
  const error = await db.query("SELECT 1\nFROM nothing").catch((error) => error);
  expect(error).toBeInstanceOf(MortiseError);
  expect(error).toMatchObject({ code: "UNKNOWN_TABLE", line: 2, column: 6 });
  await expect(db.load("t", 7)).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
  await expect(db.load("t", new Blob([CSV]), { seperator: ";" })).rejects.toMatchObject({ code: "INVALID_OPTION" });
  await expect(openDatabase({ threads: 0 })).rejects.toMatchObject({ code: "INVALID_OPTION" });
  await db.close();
});

test("on real threads, cancel and out-of-memory keep the tables", async () => {
  const db = await openDatabase({ threads: 2, memoryLimit: 128 * 2 ** 20 });
  await db.load("t", tableFromArrays({ n: Int32Array.from({ length: 500_000 }, (_, n) => n) }));
  const runaway = db.query("SELECT max((a.n + b.n) % 7) FROM t a, t b", {
    signal: AbortSignal.timeout(400),
  });
  await expect(runaway).rejects.toMatchObject({ code: "CANCELLED" });
  await expect(db.query("SELECT * FROM t a, t b")).rejects.toMatchObject({ code: "OUT_OF_MEMORY" });
  expect((await db.query("SELECT count(*) AS n FROM t a JOIN t b USING (n)")).get(0).n).toBe(500_000n);
  await db.close();
});

test("a program that never closes its database still ends", () => {
  const program = `import { openDatabase } from "mortise";
    const db = await openDatabase({ threads: 2 });
    await new Promise((resolve) => setTimeout(resolve, 500));
    console.log(String((await db.query("SELECT 1")).numRows));`;
  const options = { encoding: "utf8", timeout: 30_000 } as const;
  expect(spawnSync(process.execPath, ["--input-type=module", "--eval", program], options)).toMatchObject({
    status: 0,
    stdout: "1\n",
  });
});
