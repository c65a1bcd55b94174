import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { type Browser, expect, type Page, test } from "@playwright/test";
import { addFiles, editorText, expectAccessible, expectRows, pickFiles, runSql, tableList } from "./support/page";

const FILES = {
  "orders.csv": "id,customer,total\n1,7,10\n2,7,5\n3,8,20\n",
  "customers.csv": "customer,name\n7,Åsa\n8,Bo\n",
};
const SQL =
  "select name,  sum(total) AS total -- 100% & more\nfrom orders join customers using (customer)\ngroup by name order by total";
const ROWS = [
  ["Åsa", "15"],
  ["Bo", "20"],
];
const FIXTURE_ROWS = [
  ["Lima", "25"],
  ["Oslo", "10"],
];

async function share(page: Page, includeData = false): Promise<string> {
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("checkbox", { name: "Include the data" }).setChecked(includeData);
  const link = page.getByRole("textbox", { name: "Share link" });
  await expect(link).toHaveValue(/#q=1\./);
  const url = await link.inputValue();
  await page.keyboard.press("Escape");
  return url;
}

async function openFresh(browser: Browser, url: string): Promise<Page> {
  const page = await (await browser.newContext()).newPage();
  await page.goto(url);
  return page;
}

test.afterEach(({ browser, context }) =>
  Promise.all(browser.contexts().map((other) => other !== context && other.close())),
);

test("links with and without data give the same rows in a fresh profile, and no request carries anything", async ({
  page,
  context,
  browser,
  baseURL,
}) => {
  const requests = [];
  context.on("request", (request) => requests.push(request));
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto("./");
  await addFiles(page, FILES);
  await runSql(page, SQL);
  await expectRows(page, ROWS);
  const [recipe, withData] = [await share(page), await share(page, true)];
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(withData);
  expect(page.url()).toBe(recipe);
  for (const request of requests) {
    expect(request.method()).toBe("GET");
    expect(request.url().replace(`${baseURL}`, "")).toMatch(/^(|icon\.svg|assets\/[\w.-]+)$/);
  }

  const first = await openFresh(browser, withData);
  await expectRows(first, ROWS);
  expect(await editorText(first)).toBe(SQL);

  const second = await openFresh(browser, recipe);
  await expect(second.getByRole("list", { name: "Columns of orders" })).toHaveText("id INTcustomer INTtotal INT");
  await pickFiles(second, { "a.csv": FILES["customers.csv"], "b.csv": FILES["orders.csv"] });
  await expectRows(second, ROWS);
  expect(await editorText(second)).toBe(SQL);

  const third = await openFresh(browser, recipe);
  await expect(third.getByText("This query needs 2 tables")).toBeVisible();
  await pickFiles(third, { "may.csv": "id,customer,amount\n1,007,3\n", "people.csv": FILES["customers.csv"] });
  await expect(third.getByText("total (INT) is missing.")).toBeVisible();
  await expect(third.getByText("customer is STRING here, and was INT.")).toBeVisible();
  await expectAccessible(third);
  await third.getByLabel("Column for total").selectOption({ label: "amount (INT)" });
  await third.getByLabel("Column for customer").selectOption({ label: "Convert it to INT" });
  await third.getByRole("button", { name: "Continue" }).click();
  await expectRows(third, [["Åsa", "3"]]);
});

test("a recipe runs on last month's tables, says so, and takes this month's without replacing them", async ({
  page,
}) => {
  await page.goto("./");
  await addFiles(page, { "sales.csv": "city,amount\nRome,1\n" });
  await runSql(page, "SELECT sales.amount FROM sales");
  const link = await share(page);
  await page.goto("about:blank");
  await page.goto(link);
  await page.getByRole("button", { name: "Use other files" }).click();
  await pickFiles(page, { "sales.csv": "city,amount\nRome,2\n" });
  await expectRows(page, [["2"]]);
  await runSql(page, "SELECT amount FROM sales");
  await expectRows(page, [["1"]]);
});

test("a link restores load options and the chart", async ({ page, browser }) => {
  await page.goto("./");
  await addFiles(page, { "sales.csv": "day,total\n01/02/2024,5\n03/02/2024,7\n" });
  await tableList(page).getByRole("button", { name: "load note" }).click();
  await page
    .getByRole("region", { name: "Load notes" })
    .getByRole("button", { name: /day first/i })
    .click();
  await expect(page.getByRole("region", { name: "Preview" })).toContainText("2024-02-01");
  await page.getByRole("button", { name: "Load again" }).click();
  await runSql(page, "SELECT day, total FROM sales");
  await page.getByRole("radio", { name: "Chart" }).click();
  await page.getByLabel("Chart type").selectOption("scatter");

  const recipient = await openFresh(browser, await share(page));
  await expect(recipient.getByText("This query needs 1 table")).toBeVisible();
  await pickFiles(recipient, { "march.csv": "day,total\n04/03/2024,9\n" });
  await expect(recipient.getByRole("img", { name: "A scatter chart of total by day" })).toBeVisible();
  await recipient.getByRole("radio", { name: "Table" }).click();
  await expectRows(recipient, [["2024-03-04", "9"]]);
});

test("Back and Forward step from run to run", async ({ page }) => {
  await page.goto("./");
  for (const number of [1, 2, 3]) await runSql(page, `SELECT ${number}`);
  await page.goBack();
  await page.goBack();
  await expectRows(page, [["1"]]);
  await page.goForward();
  await expectRows(page, [["2"]]);
  expect(await editorText(page)).toBe("SELECT 2");
});

test("a link never overwrites the recipient's tables or queries", async ({ page }) => {
  await page.goto("./");
  await addFiles(page, { "sales.csv": "city,amount\nRome,99\n" });
  await runSql(page, "SELECT * FROM sales");
  await page.goto(`./${readFileSync("app/workspace/fixtures/link-v1.txt", "utf8").trim()}`);
  await expectRows(page, FIXTURE_ROWS);
  await page.goto("./#sql=DROP TABLE sales");
  await expect(page.getByText("waits for you to run it")).toBeVisible();
  await page.getByRole("button", { name: "Query 1", exact: true }).click();
  await expectRows(page, [["Rome", "99"]]);
});

test("a link's SQL stays as written if the table here is the same, or the person chooses so", async ({ page }) => {
  const sql = "SELECT sum(amount) FROM sales";
  await page.goto("./");
  await addFiles(page, { "sales.csv": "amount\n1\n2\n" });
  await runSql(page, sql);
  const link = await share(page, true);
  const tables = tableList(page).getByRole("button", { name: /^Options for / });
  async function openLink(): Promise<void> {
    await page.evaluate((url) => location.assign(url), link);
    await expectRows(page, [["3"]]);
  }

  await runSql(page, "SELECT max(amount) FROM sales");
  await openLink();
  expect(await editorText(page)).toBe(sql);
  await expect(tables).toHaveCount(1);

  await runSql(page, "CREATE OR REPLACE TABLE sales AS SELECT 10 * amount AS amount FROM sales");
  await runSql(page, "SELECT min(amount) FROM sales");
  await openLink();
  expect(await editorText(page)).toBe("SELECT sum(amount) FROM sales_2 AS sales");
  await page.getByRole("button", { name: "Use mine" }).click();
  await expectRows(page, [["30"]]);
  expect(await editorText(page)).toBe(sql);

  await openLink();
  await page.getByRole("button", { name: "Swap the names" }).click();
  await expect.poll(() => editorText(page)).toBe(sql);
  await expectRows(page, [["3"]]);
  await page.getByRole("button", { name: "Query 2", exact: true }).click();
  await expectRows(page, [["10"]]);
});

test("the Share panel blocks nothing", async ({ page }) => {
  await page.goto("./#sql=SELECT 1");
  const link = page.getByRole("textbox", { name: "Share link" });
  for (let click = 0; click < 2; click++) {
    await page.getByRole("button", { name: "Share" }).click();
    await expect(link).toBeVisible();
  }
  await runSql(page, "SELECT 2");
  await expectRows(page, [["2"]]);
  await expect(link).toBeHidden();
});

test("a slow download does not hold up a dropped file", async ({ page }) => {
  await page.route("**/slow.csv", () => undefined);
  await page.goto("./#sql=SELECT * FROM slow&file=slow.csv");
  await expect(page.getByRole("progressbar", { name: "Loading slow" })).toBeVisible();
  await page.getByRole("button", { name: "New query", exact: true }).click();
  await addFiles(page, FILES);
  await runSql(page, SQL);
  await expectRows(page, ROWS);
});

test("another site is asked only after consent, and a CORS failure is explained", async ({ page }) => {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(200, request.url === "/open.csv" ? { "Access-Control-Allow-Origin": "*" } : {}).end("n\n42\n");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const site = `http://127.0.0.1:${server.address().port}`;
  try {
    await page.goto(`./#sql=SELECT n FROM open&file=${site}/open.csv`);
    await expect(page.getByText(`${site}/open.csv`)).toBeVisible();
    await expect(page.getByRole("button", { name: "Allow and fetch" })).toBeEnabled();
    expect(asked).toEqual([]);
    await page.getByRole("button", { name: "Allow and fetch" }).click();
    await expectRows(page, [["42"]]);

    await page.goto(`./#sql=SELECT n FROM closed&file=${site}/closed.csv`);
    await page.getByRole("button", { name: "Allow and fetch" }).click();
    await expect(page.getByRole("alert")).toContainText("CORS");
  } finally {
    server.close();
  }
});

test("a sample loads by itself, and a bad link leaves the app usable", async ({ page }) => {
  await page.goto("./#sql=SELECT count(*) > 0 FROM employees&file=samples/employees.csv");
  await expectRows(page, [["true"]]);
  for (const [fragment, message] of [
    ["#q=1.q1YqLsxRslIK", /cut short/],
    ["#q=7.abc", /newer version/],
  ] as const) {
    await page.goto(`./${fragment}`);
    await expect(page.getByRole("alert").filter({ hasText: message })).toBeVisible();
  }
  await runSql(page, "SELECT 5");
  await expectRows(page, [["5"]]);
});

test("data too large for a link goes into a workspace file", async ({ page, browser, baseURL }, testInfo) => {
  await page.goto("./");
  await runSql(page, "CREATE TABLE big AS SELECT id, id * id * 7919 % 1000003 AS n FROM range(100000)");
  await runSql(page, "SELECT count(*), max(id) FROM big");
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("checkbox", { name: "Include the data" }).check();
  await expect(page.getByText("The data is too large for a link")).toBeVisible();
  await expectAccessible(page);
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save a workspace file" }).click();
  await (await download).saveAs(testInfo.outputPath("big.mortise"));

  const recipient = await openFresh(browser, `${baseURL}`);
  await pickFiles(recipient, [testInfo.outputPath("big.mortise")]);
  await expectRows(recipient, [["100000", "99999"]]);
  await pickFiles(recipient, ["app/workspace/fixtures/workspace-v1.mortise"]);
  await expectRows(recipient, FIXTURE_ROWS);
});
