import { readFileSync } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";
import { type Download, expect, type Page, test } from "@playwright/test";
import { tableFromIPC } from "apache-arrow";
import { strFromU8, unzipSync } from "fflate";
import { addFiles, expectAccessible, expectRows, pickFiles, runSql, tableList } from "./support/page";

async function save(page: Page, menu: string, item: string): Promise<Download> {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: menu }).click();
  await page.getByRole("menuitem", { name: item, exact: true }).click();
  return download;
}

const LARGE_RESULT = "SELECT id, repeat('x', 100) AS note FROM range(200000) ORDER BY id";

async function expectLargeFile(download: Download): Promise<void> {
  const lines = readFileSync(await download.path(), "utf8")
    .trim()
    .split(/\r?\n/);
  expect(lines).toHaveLength(200001);
  expect(lines.slice(1).every((line, id) => line === `${id},${"x".repeat(100)}`)).toBe(true);
}

test.beforeEach(({ page }) => page.goto("./"));

test("Export writes the whole result, and keeps formulas as text unless told not to", async ({ page }) => {
  await runSql(page, "SELECT -id AS n, '=1+1' AS note FROM range(1, 5001) ORDER BY n");
  const csv = await save(page, "Export", "CSV");
  expect(csv.suggestedFilename()).toBe("result.csv");
  const lines = readFileSync(await csv.path(), "utf8")
    .trim()
    .split(/\r?\n/);
  expect([lines.length, lines[1], lines[5000]]).toEqual([5001, "-5000,'=1+1", "-1,'=1+1"]);

  await page.getByRole("button", { name: "Export" }).click();
  await page.getByRole("menuitemcheckbox", { name: "formulas as text" }).click();
  await page.keyboard.press("Escape");
  const duckdb = await (await DuckDBInstance.create()).connect();
  for (const [format, reader] of [
    ["TSV", "read_csv"],
    ["JSON Lines", "read_json"],
    ["Parquet", "read_parquet"],
  ]) {
    const path = await (await save(page, "Export", format)).path();
    const read = await duckdb.runAndReadAll(`SELECT count(*), sum(n), min(note) FROM ${reader}('${path}')`);
    expect(read.getRows()).toEqual([[5000n, -12502500n, "=1+1"]]);
  }
});

test("JSON and Arrow keep the types, and xlsx has numbers as numbers and a formula as text", async ({ page }) => {
  await runSql(page, "SELECT -id AS n, '=1+1' AS note FROM range(1, 4) ORDER BY n");
  expect(JSON.parse(readFileSync(await (await save(page, "Export", "JSON")).path(), "utf8"))).toEqual({
    columns: [
      { name: "n", type: "BIGINT" },
      { name: "note", type: "STRING" },
    ],
    rows: [-3, -2, -1].map((n) => [n, "=1+1"]),
  });

  const arrow = await save(page, "Export", "Arrow");
  expect(arrow.suggestedFilename()).toBe("result.arrow");
  const table = tableFromIPC(readFileSync(await arrow.path()));
  expect([...table].map((row) => row.toJSON())).toEqual([-3n, -2n, -1n].map((n) => ({ n, note: "=1+1" })));

  const workbook = readFileSync(await (await save(page, "Export", "Excel (xlsx)")).path());
  const sheet = strFromU8(unzipSync(workbook)["xl/worksheets/sheet1.xml"]);
  expect(sheet).toContain("<v>-3</v>");
  expect(sheet).not.toMatch(/<f[ >]/);
  await addFiles(page, { "back.xlsx": workbook });
  await runSql(page, "SELECT sum(n), min(note), count(*) FROM back");
  await expectRows(page, [["-6", "=1+1", "3"]]);
});

test("a large file is whole where no service worker can stream it", async ({ page }) => {
  await runSql(page, LARGE_RESULT);
  await expectLargeFile(await save(page, "Export", "CSV"));
});

test.describe("with service workers", () => {
  test.use({ serviceWorkers: "allow" });

  test("a large file is saved while it is written, and a stopped one is discarded", async ({ page }) => {
    await runSql(page, LARGE_RESULT);
    const whole = await save(page, "Export", "CSV");
    expect([whole.suggestedFilename(), whole.url()]).toEqual(["result.csv", expect.stringContaining("/downloads/")]);
    await expectLargeFile(whole);

    // JSON Lines repeats the long name in every row: 2 GB, far from written when the download starts.
    await runSql(page, `SELECT id AS ${"n".repeat(1000)} FROM range(2000000)`);
    const stopped = await save(page, "Export", "JSON Lines");
    await page.getByRole("button", { name: "Stop writing the file" }).click();
    expect(await stopped.failure()).not.toBeNull();
    await expect(page.getByRole("alert")).toHaveCount(0);

    const orphaned = await save(page, "Export", "JSON Lines");
    await page.reload();
    expect(await orphaned.failure()).not.toBeNull();
  });
});

test("more rows than xlsx can hold is said, and nothing is downloaded", async ({ page }) => {
  const downloads = [];
  page.on("download", (download) => downloads.push(download));
  await runSql(page, "SELECT id FROM range(1048576)");
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByRole("menuitem", { name: "Excel" }).click();
  await expect(page.getByRole("alert")).toContainText("1,048,57");
  expect(downloads).toEqual([]);
});

test("a grouped result is charted, and saved as an image", async ({ page }) => {
  await addFiles(page, { "sales.csv": "city,amount\nOslo,10\nLima,25\nOslo,5\n" });
  await runSql(page, "SELECT city, sum(amount) AS total FROM sales GROUP BY city");
  await page.getByRole("radio", { name: "Chart" }).click();
  const bars = page.getByRole("img", { name: "A bar chart of total by city" }).locator("rect");
  await expect(bars).toHaveCount(2);
  const heights = await bars.evaluateAll((all) => all.map((bar) => bar.getBoundingClientRect().height));
  expect(Math.min(...heights) / Math.max(...heights)).toBeCloseTo(15 / 25);
  await expectAccessible(page);
  expect(readFileSync(await (await save(page, "Save image", "PNG")).path(), "latin1").slice(1, 4)).toBe("PNG");
  expect(readFileSync(await (await save(page, "Save image", "SVG")).path(), "utf8")).toMatch(/^<svg.*Lima/s);
});

test("the plan shows each operator's rows, and the advisor times a self-join's rewrite", async ({ page }) => {
  await addFiles(page, { "visits.csv": "id,day\n1,a\n2,a\n3,a\n4,b\n5,\n" });
  await runSql(page, "SELECT a.id, b.id FROM visits a JOIN visits b ON a.day = b.day AND a.id < b.id");
  await page.getByRole("button", { name: /^\d+ tips?$/ }).click();
  await expect(page.getByRole("table", { name: "Plan" }).getByRole("row").nth(1).getByRole("cell").nth(2)).toHaveText(
    "3",
  );
  await expect(page.getByRole("figure", { name: "The rewritten query" })).toContainText("IS NOT NULL");
  await page.getByRole("button", { name: "Time both" }).click();
  await expect(page.getByText(/As written: .*, 3 rows · Rewritten: .*, 3 rows/)).toBeVisible();
  await expect(tableList(page)).toContainText(/\d [kM]?B memory/);
  await expectAccessible(page);
});

test("the import panel overrides what was detected", async ({ page }) => {
  await addFiles(page, { "codes.csv": "code;price\n1;2,5\n2;-\n" });
  await page.getByRole("button", { name: "Options for codes" }).click();
  await page.getByRole("menuitem", { name: "Import options" }).click();
  await page.getByLabel("Null markers").fill("-");
  await page.getByLabel("Type of code").selectOption("STRING");
  await expect(page.getByRole("region", { name: "Preview" }).getByRole("cell")).toHaveText(["1", "2.5", "2", "NULL"]);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Load again" }).click();
  await expect(tableList(page).getByRole("treeitem", { name: "code STRING" })).toBeVisible();
  await runSql(page, "SELECT code, price * 2 FROM codes");
  await expectRows(page, [
    ["1", "5"],
    ["2", "NULL"],
  ]);
  await expectAccessible(page);
});

test("the empty page is accessible, and so is the refusal of a broken file", async ({ page }) => {
  await expect(page.getByRole("heading", { name: "Join your files" })).toBeVisible();
  await pickFiles(page, { "broken.csv": 'id,note\n1,fine\n2,"never closed\n3,lost\n' });
  await expect(page.getByRole("alert")).toContainText(/broken.csv.*line 3/is);
  await expectAccessible(page);
});
