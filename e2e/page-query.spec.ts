import { DuckDBInstance } from "@duckdb/node-api";
import { expect, test } from "@playwright/test";
import {
  addFiles,
  editorText,
  expectAccessible,
  expectRows,
  resultsGrid,
  runSql,
  setSql,
  tableList,
} from "./support/page";

const FLIGHTS = "node_modules/vega-datasets/data/flights-airport.csv";
const AIRPORTS = "node_modules/vega-datasets/data/airports.csv";
const PEOPLE = { "people.csv": "id,name,city\n1,Ada,Oslo\n2,Bo,Lima\n3,Cy,Oslo\n" };

test("flights joined twice to airports and grouped by state give DuckDB's answer", async ({ page }) => {
  const sql = `SELECT o.state, count(*) AS routes, sum(f.count) AS flights, count(DISTINCT d.state) AS states_reached
    FROM flights_airport f JOIN airports o ON f.origin = o.iata JOIN airports d ON f.destination = d.iata
    GROUP BY o.state ORDER BY o.state`;
  const duckdb = await (await DuckDBInstance.create()).connect();
  await duckdb.run(`CREATE TABLE flights_airport AS FROM '${FLIGHTS}'; CREATE TABLE airports AS FROM '${AIRPORTS}'`);
  const expected = (await duckdb.runAndReadAll(sql)).getRows().map((row) => row.map(String));

  await page.setViewportSize({ width: 1440, height: 2600 });
  await page.goto("./");
  await addFiles(page, [FLIGHTS, AIRPORTS]);
  await expect(tableList(page).getByRole("treeitem", { name: "latitude DOUBLE" })).toBeVisible();
  await runSql(page, sql);
  await expectRows(page, expected);
  await expect(resultsGrid(page)).toHaveAttribute("aria-rowcount", String(expected.length + 1));
  await expect(page.getByText(new RegExp(`^${expected.length} rows · .*s$`))).toBeVisible();
});

for (const isIsolated of [true, false]) {
  test(`Cancel stops a runaway join and keeps the tables, ${isIsolated ? "" : "not "}isolated`, async ({
    page,
    baseURL,
  }) => {
    if (!isIsolated) {
      await page.route(`${baseURL}`, async (route) => {
        await route.fulfill({ body: await (await route.fetch()).body(), contentType: "text/html" });
      });
    }
    await page.goto("./");
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(isIsolated);
    await addFiles(page, [AIRPORTS]);
    await setSql(page, "SELECT sum(a.latitude * b.latitude % c.longitude) FROM airports a, airports b, airports c");
    await page.keyboard.press("ControlOrMeta+Enter");
    await page.getByRole("button", { name: "Cancel" }).click();
    await expect(page.getByText("The query was stopped")).toBeVisible();
    await runSql(page, "SELECT count(*) FROM airports");
    await expectRows(page, [["3376"]]);
  });
}

test("Cancel gets past a regular expression that never ends", async ({ page }) => {
  await page.goto("./");
  await addFiles(page, { "t.csv": `n,word\n1,${"a".repeat(60)}!\n` });
  await setSql(page, "SELECT n FROM t WHERE word RLIKE '^(a+)+$'");
  await page.keyboard.press("ControlOrMeta+Enter");
  const engineAnswers = () =>
    Promise.race([page.workers()[0].evaluate(() => true), page.waitForTimeout(500).then(() => false)]);
  await expect.poll(engineAnswers).toBe(false);
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("Your tables are back.")).toBeVisible({ timeout: 25_000 });
  await runSql(page, "SELECT n FROM t");
  await expectRows(page, [["1"]]);
});

test("a mistake is underlined, and reported with its place and a suggestion", async ({ page }) => {
  await page.goto("./");
  await addFiles(page, PEOPLE);
  await runSql(page, "SELECT id,\n  nmae FROM people");
  await expect(page.getByRole("alert")).toContainText(/name.*Line 2, column 3/s);
  await expect(page.locator(".cm-lintRange-error")).toHaveText("nmae");
  await page.getByRole("textbox", { name: "SQL editor" }).pressSequentially(" WHERE co");
  await expect(page.getByRole("listbox")).toBeVisible();
  await expectAccessible(page);
});

test("the editor completes tables, and columns after an alias", async ({ page }) => {
  await page.goto("./");
  await addFiles(page, { "people.csv": "id,home town\n1,Oslo\n" });
  await setSql(page, "SELECT 1 FROM ");
  for (const [typed, offered] of [
    ["peo", "people"],
    [" p WHERE p.ho", "home town"],
  ]) {
    await page.keyboard.type(typed);
    await page.getByRole("option", { name: offered }).click();
  }
  await page.keyboard.type(" > '' AND p.id");
  await expect(page.getByRole("option", { name: "id" })).toBeVisible();
  await page.keyboard.type("\n> 0");
  expect(await editorText(page)).toMatch(/^SELECT 1 FROM people p WHERE p.`home town` > '' AND p.id\n *> 0$/);
});

test("a file dropped on the editor and cells pasted on the page become tables", async ({ page }) => {
  await page.goto("./");
  await setSql(page, "SELECT d.n + p.n FROM dropped d JOIN pasted p USING (k)");
  await page.getByRole("textbox", { name: "SQL editor" }).evaluate((editor) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["k,n\na,1\n"], "dropped.csv"));
    editor.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "k\tn\na\t41\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await page.getByRole("button", { name: "Run" }).click();
  await expectRows(page, [["42"]]);
});

test("a second file of one name replaces the first only when asked to", async ({ page }) => {
  await page.goto("./");
  await addFiles(page, { "sales.csv": "n\n1\n" });
  await addFiles(page, { "sales.csv": "n\n2\n" });
  await runSql(page, "SELECT n FROM sales");
  await expect(tableList(page)).toContainText("sales_2");
  await expectRows(page, [["1"]]);
  await page.getByRole("button", { name: "Replace sales" }).click();
  await expectRows(page, [["2"]]);
});

test("the main job works by keyboard alone, at 1024 px", async ({ page }) => {
  async function tabTo(target) {
    for (let presses = 0; presses < 40; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await page.keyboard.press("Tab");
    }
    throw new Error(`Tab never reaches ${target}`);
  }
  await page.setViewportSize({ width: 1024, height: 700 });
  await page.goto("./");
  const chooser = page.waitForEvent("filechooser");
  await tabTo(page.getByRole("button", { name: "Add files" }));
  await page.keyboard.press("Enter");
  await (await chooser).setFiles([FLIGHTS, AIRPORTS]);
  await tabTo(page.getByRole("tab", { name: "Builder" }));
  await page.keyboard.press("ArrowRight");
  await tabTo(page.getByRole("textbox", { name: "SQL editor" }));
  await page.keyboard.insertText(
    "SELECT DISTINCT city FROM flights_airport JOIN airports ON origin = iata WHERE iata = 'SEA'",
  );
  await page.keyboard.press("ControlOrMeta+Enter");
  await expectRows(page, [["Seattle"]]);
  await tabTo(resultsGrid(page));
  for (const name of ["Run", "Share", "Export"])
    await expect(page.getByRole("button", { name })).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(1024);
});

test("the editor's undo outlasts a visit to the builder and to another query", async ({ page }) => {
  await page.goto("./#sql=SELECT 1");
  await setSql(page, "SELECT 2");
  await page.getByRole("tab", { name: "Builder" }).click();
  await page.getByRole("button", { name: "New query", exact: true }).click();
  await setSql(page, "SELECT 3");
  await page.getByRole("button", { name: "Query 1", exact: true }).click();
  expect(await editorText(page)).toBe("SELECT 2");
  await page.getByRole("textbox", { name: "SQL editor" }).press("ControlOrMeta+z");
  expect(await editorText(page)).toBe("SELECT 1");
});
