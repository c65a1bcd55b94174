import { readFileSync } from "node:fs";
import { tableFromIPC } from "apache-arrow";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readWorkspace, writeWorkspace } from "./workspace-file";

const fixture = readFileSync(new URL("fixtures/workspace-v1.mortise", import.meta.url));

function fileOf(content) {
  return new File([content], "work.mortise");
}

test("the version 1 fixture opens", async () => {
  const { queries, tables, views } = await readWorkspace(fileOf(fixture));
  expect(queries).toMatchObject([{ name: "Totals", chart: { kind: "bar" } }]);
  expect(views).toMatchObject([{ name: "large_sales" }]);
  expect([...tableFromIPC(await tables[0].rows.arrayBuffer()).getChild("city")]).toEqual(["Oslo", "Lima", "Oslo"]);
});

test("what is written is read back, whatever a table is named", async () => {
  const queries = [{ sql: "SELECT '\u0000😀'" }];
  const tables = ["../a", "b/c"].map((name) => ({ name, rows: () => new Blob([name.repeat(50_000)]).stream() }));
  const read = await readWorkspace(fileOf(await writeWorkspace({ queries, tables, views: [] })));
  expect(read.queries).toEqual(queries);
  expect(read.tables.map(({ name }) => name)).toEqual(["../a", "b/c"]);
  expect(await read.tables[1].rows.text()).toBe("b/c".repeat(50_000));
});

test("a newer, cut or foreign file is refused by name", async () => {
  const newer = zipSync({ "workspace.json": strToU8('{"version": 2}') });
  await expect(readWorkspace(fileOf(newer))).rejects.toThrow(/work.mortise was made by a newer version/);
  for (const content of [fixture.subarray(0, 300), "a,b\n1,2\n", zipSync({ "a.csv": strToU8("a") })]) {
    await expect(readWorkspace(fileOf(content))).rejects.toThrow(/work.mortise is cut short or damaged/);
  }
});
