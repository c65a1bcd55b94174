import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Browser, chromium, expect, type Page } from "@playwright/test";
import { afterAll, beforeAll, inject, test } from "vitest";
import { button, chooseKind, joinByClicks, matchReport, showOnly } from "../support/builder";
import { chromiumLaunchOptions } from "../support/chromium";
import { type Served, serve } from "../support/command-line";
import { expectAccessible, gridRows, resultsGrid, setSql, tableList } from "../support/page";
import { askSpark, withSession } from "./oracle";
import { type SparkProxy, startProxy } from "./proxy";

const patiently = expect.configure({ timeout: 60_000 });
const folder = mkdtempSync(join(tmpdir(), "mortise-page-"));
const JOINED = ["Alice|HR", "Bob|Engineering", "Erin|HR"];
const TABLE = `numbers_${process.pid}`;
let proxy: SparkProxy;
let server: Served;
let browser: Browser;
let page: Page;

beforeAll(async () => {
  proxy = await startProxy(inject("sparkUrl"));
  server = await serve(["employees.csv", "departments.csv", "--spark", proxy.url]);
  browser = await chromium.launch(chromiumLaunchOptions());
  page = await (await browser.newContext({ serviceWorkers: "block" })).newPage();
  await page.goto(server.address);
});

afterAll(async () => {
  await browser.close();
  await server.stop();
  proxy.close();
  await withSession(inject("sparkUrl"), (client) => askSpark(client, `DROP TABLE IF EXISTS ${TABLE}`));
  rmSync(folder, { recursive: true });
});

async function run(sql: string) {
  await setSql(page, sql);
  await button(page, "Run").click();
}

async function expectSoon(lines: string[]) {
  await patiently.poll(async () => (await gridRows(page)).map((row) => row.join("|")).sort()).toEqual(lines);
}

test("a builder query runs on Spark, and nothing is sent before that is chosen", async () => {
  await joinByClicks(page, "employees.dept_id", "departments.dept_id");
  await chooseKind(page, "Matches");
  await showOnly(page, "employees.name", "departments.dept_name");
  await expectSoon(JOINED);
  expect(proxy.byteCount()).toBe(0);

  const asked = page.waitForRequest((request) =>
    /"kind":"query","sql":"SELECT\W[^"]*name,[^"]*dept_name/.test(request.postData() ?? ""),
  );
  await page.getByRole("radio", { name: "Spark" }).click();
  await asked;
  await expectSoon(JOINED);
  await patiently(matchReport(page)).toContainText(/many.to.one/i);
  await expectAccessible(page);
});

test("the result is written to the cluster, and joined there", async () => {
  await button(page, "Write the result…").click();
  await page.getByRole("radio", { name: "Files" }).click();
  await page.getByLabel("Path").fill(join(folder, "placed"));
  await expectAccessible(page);
  await button(page, "Write").click();
  await patiently(button(tableList(page), "Options for placed")).toBeAttached();
  await run(
    "SELECT name, age, spark_partition_id() >= 0 FROM placed JOIN employees USING (name) WHERE dept_name = 'HR'",
  );
  await expectSoon(["Alice|30|true", "Erin|41|true"]);
});

test("a table of the cluster is added by name, and is back after a reload", async () => {
  await button(page, "Add a table or path…").click();
  await page.getByLabel("Table name").fill("nowhere");
  await button(page, "Add").click();
  await patiently(page.getByRole("alert")).toContainText("TABLE_OR_VIEW_NOT_FOUND");
  await withSession(inject("sparkUrl"), (client) =>
    askSpark(client, `CREATE TABLE ${TABLE} AS SELECT * FROM range(3)`),
  );
  await page.getByLabel("Table name").fill(TABLE);
  await button(page, "Add").click();
  await patiently(button(tableList(page), `Options for ${TABLE}`)).toBeAttached();

  await page.reload();
  await page.getByRole("radio", { name: "Spark" }).click();
  await patiently(tableList(page).getByText("on Spark", { exact: true })).toHaveCount(2);
  await run(`SELECT id, count(*) FROM ${TABLE}, placed GROUP BY id ORDER BY id DESC`);
  await patiently
    .poll(() => gridRows(page))
    .toEqual([
      ["2", "3"],
      ["1", "3"],
      ["0", "3"],
    ]);
  await page.getByRole("columnheader", { name: "id", exact: true }).click();
  await patiently.poll(async () => (await gridRows(page))[0]).toEqual(["0", "3"]);
});

test("the first rows show while the rest is on its way", async () => {
  const sawFirstRows = page.getByText("These are only the first rows").waitFor({ state: "attached", timeout: 60_000 });
  await run("SELECT id, md5(CAST(id AS STRING)) AS digest FROM range(900000)");
  await sawFirstRows;
  await patiently(resultsGrid(page)).toHaveAttribute("aria-rowcount", "900001");
  await patiently(page.getByText("These are only the first rows")).toHaveCount(0);
});

test("progress shows, Cancel interrupts, and an error is plain", async () => {
  await run("SELECT sum(hash(id)) FROM range(0, 1000000000000000, 1, 64)");
  await patiently(page.getByText("Spark has done 0 of")).toBeVisible();
  await button(page, "Cancel").click();
  await run("SELECT 1 / (age - 30) FROM employees");
  await patiently(page.getByRole("alert")).toContainText("[DIVIDE_BY_ZERO]");
});

test("a lost connection leaves the tables and the query, to run in the browser", async () => {
  proxy.setDown(true);
  await run("SELECT count(*) FROM employees");
  await patiently(page.getByRole("alert")).toContainText("cannot be reached");
  await page.getByRole("radio", { name: "Browser" }).click();
  await expectSoon(["5"]);
});
