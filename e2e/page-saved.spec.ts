import { readFileSync } from "node:fs";
import { expect, type Page, test } from "@playwright/test";
import { addFiles, editorText, expectAccessible, expectRows, runSql, tableList } from "./support/page";

async function expectSaved(page: Page): Promise<void> {
  await expect(page.getByRole("button", { name: "Saved", exact: true })).toBeVisible();
}

test("tables, views, tabs and history survive a reload, and can be deleted", async ({ page }) => {
  await page.goto("./");
  await addFiles(page, { "zips.csv": "zip,since\n00501,2024-01-31\n" });
  await runSql(page, "CREATE TEMP VIEW codes AS SELECT zip FROM zips; SELECT * FROM codes");
  await page.getByRole("button", { name: "New query", exact: true }).click();
  await runSql(page, "SELECT zip, year(since) FROM zips JOIN codes USING (zip)");
  await expectSaved(page);

  await page.reload();
  await expectRows(page, [["00501", "2024"]]);
  await expect(page.getByRole("navigation", { name: "Queries" }).getByRole("listitem")).toHaveText([
    "Query 1",
    "Query 2",
  ]);
  await page.getByRole("button", { name: "History" }).click();
  await expect(page.getByRole("dialog")).toContainText("CREATE TEMP VIEW codes");
  await expectAccessible(page);
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: "Saved", exact: true }).click();
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveText([/^zips/, /^codes/, /2 tabs/, /2 queries/]);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Delete everything" }).click();
  await page.getByRole("button", { name: "Yes, delete" }).click();
  await expect(page.getByText("Nothing is stored.")).toBeVisible();
  await page.reload();
  await expect(page.getByRole("heading", { name: "Join your files" })).toBeVisible();
});

test("a view whose table was removed comes back quietly, and works once the table does", async ({ page }) => {
  await page.goto("./");
  await addFiles(page, { "t.csv": "n\n1\n" });
  await runSql(page, "CREATE TEMP VIEW doubled AS SELECT 2 * n AS n FROM t; DROP TABLE t");
  await runSql(page, "SELECT 1");
  await expectSaved(page);
  await page.reload();
  await expect(tableList(page)).toContainText(/doubled.*is gone/);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await addFiles(page, { "t.csv": "n\n4\n" });
  await runSql(page, "SELECT n FROM doubled");
  await expectRows(page, [["8"]]);
});

test("work survives a crashed tab", async ({ page, context }) => {
  await page.goto("./");
  await addFiles(page, { "t.csv": "n\n1\n2\n" });
  await runSql(page, "SELECT sum(n) FROM t");
  await expectSaved(page);
  const crashed = page.waitForEvent("crash");
  (await context.newCDPSession(page)).send("Page.crash").catch(() => undefined);
  await crashed;
  const reopened = await context.newPage();
  await reopened.goto("./");
  await expectRows(reopened, [["3"]]);
});

test("two browser tabs that use the same names keep both their work", async ({ page, context }) => {
  await page.goto("./");
  await runSql(page, "SELECT 'before'");
  await expectSaved(page);
  const other = await context.newPage();
  await other.goto("./");
  const tabs = [
    [page, "first"],
    [other, "second"],
  ] as const;
  for (const [tab, word] of tabs) {
    await addFiles(tab, { "words.csv": `word,n\n${word},1\n` });
    await runSql(tab, `SELECT word, '${word}' FROM words`);
    await expectSaved(tab);
  }
  for (const [tab, word] of tabs) {
    await tab.reload();
    await expectRows(tab, [[word, word]]);
    await expect(tableList(tab)).toContainText("words_2");
    await expect(tab.getByRole("navigation", { name: "Queries" }).getByRole("listitem")).toHaveCount(2);
  }
});

test("a store of version 1 opens", async ({ page }) => {
  await page.goto("./icon.svg");
  await page.evaluate(
    async (fixture) => {
      const request = indexedDB.open("mortise", 1);
      request.onupgradeneeded = () => {
        const stores = {
          tables: request.result.createObjectStore("tables", { keyPath: "id" }),
          queries: request.result.createObjectStore("queries", { keyPath: "id" }),
          history: request.result.createObjectStore("history", { keyPath: "sql" }),
        };
        stores.history.createIndex("ranAt", "ranAt");
        const [table] = fixture.tables;
        table.content = new Blob([Uint8Array.from(atob(table.content.base64), (byte) => byte.charCodeAt(0))]);
        for (const name in stores) for (const record of fixture[name]) stores[name].put(record);
      };
      await new Promise((resolve) => request.addEventListener("success", resolve));
      request.result.close();
    },
    JSON.parse(readFileSync("app/workspace/fixtures/store-v1.json", "utf8")),
  );
  await page.goto("./");
  await expectRows(page, [
    ["Lima", "25"],
    ["Oslo", "10"],
  ]);
  await expect(tableList(page).getByRole("button", { name: "1 load note" })).toBeVisible();
  await page.getByRole("button", { name: "History" }).click();
  await page.getByRole("button", { name: "SELECT count(*) FROM sales" }).click();
  await expectRows(page, [["3"]]);
});

const BROKEN_STORES = {
  "is full": () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("No room", "QuotaExceededError");
    };
  },
  "is unavailable": () => Object.defineProperty(window, "indexedDB", { value: undefined }),
};

for (const [problem, breakStore] of Object.entries(BROKEN_STORES)) {
  test(`when the store ${problem}, work goes on in memory and survives a crash of the worker`, async ({ page }) => {
    await page.addInitScript(breakStore);
    await page.goto("./");
    await addFiles(page, { "t.csv": "n\n1\n2\n" });
    await runSql(page, "CREATE TABLE doubled AS SELECT 2 * n AS n FROM t");
    await expect(page.getByText(`This browser's storage ${problem}`)).toBeVisible();
    await expect(tableList(page)).toContainText("doubled");
    await expect(page.getByRole("button", { name: "Not saved" })).toBeVisible();

    await page.workers()[0].evaluate(() => {
      setTimeout(() => {
        throw new Error("A fault in the worker");
      });
    });
    await expect(page.getByText("Your tables are back.")).toBeVisible();
    expect(await editorText(page)).toContain("CREATE TABLE doubled");
    await runSql(page, "SELECT sum(t.n), sum(d.n) FROM t JOIN doubled d ON d.n = 2 * t.n");
    await expectRows(page, [["3", "6"]]);
  });
}
