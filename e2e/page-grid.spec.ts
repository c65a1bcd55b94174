import { expect, test } from "@playwright/test";
import { addFiles, expectAccessible, expectRows, gridHeaders, gridRows, resultsGrid, runSql } from "./support/page";

test.use({ timezoneId: "Pacific/Honolulu", permissions: ["clipboard-read", "clipboard-write"] });

test.beforeEach(({ page }) => page.goto("./"));

test("the grid reaches the last of 20 million rows, and the wheel skips none", async ({ page }) => {
  await runSql(page, "SELECT id FROM range(20000000)");
  const grid = resultsGrid(page);
  await expect(grid).toHaveAttribute("aria-rowcount", "20000001");
  await grid.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(grid.getByRole("gridcell", { name: "19999999" })).toBeInViewport({ ratio: 0.9 });
  await expect(grid.getByRole("row").last()).toHaveAttribute("aria-rowindex", "20000001");

  await grid.press("ControlOrMeta+Home");
  await grid.hover();
  await page.mouse.wheel(0, 130);
  await expect.poll(async () => (await gridRows(page))[0]).toEqual(["5"]);
  await grid.press("ControlOrMeta+End");
  await grid.press("ArrowUp");
  await expect(grid.getByRole("gridcell", { selected: true })).toHaveText("19999998");
  const activeId = await grid.getAttribute("aria-activedescendant");
  await expect(page.locator(`[id="${activeId}"]`)).toHaveText("19999998");
  await grid.press("ArrowUp");
  await expect(grid).not.toHaveAttribute("aria-activedescendant", activeId);
});

test("of 1,000 columns only those in view are rendered", async ({ page }) => {
  const columns = Array.from({ length: 1000 }, (_, index) => index);
  await addFiles(page, {
    "wide.csv": `${columns.map((index) => `c${index}`)}\n${columns.map((index) => index * 2)}\n`,
  });
  await runSql(page, "SELECT * FROM wide");
  const grid = resultsGrid(page);
  await expect(grid).toHaveAttribute("aria-colcount", "1000");
  await grid.press("End");
  await expect(grid.getByRole("gridcell", { name: "1998" })).toBeInViewport();
  await expect(grid.getByRole("columnheader", { name: "c999" })).toHaveAttribute("aria-colindex", "1000");
  expect((await gridHeaders(page)).length).toBeLessThan(30);
});

test("NULL, empty text, dates, nested values, markup and repeated names are each shown for what they are", async ({
  page,
}) => {
  await runSql(
    page,
    `SELECT a.id, b.id, NULL AS missing, '' AS blank, DATE '2024-01-31' AS d, TIMESTAMP '2024-01-31 00:30:00' AS t,
       '<b>x</b>' AS markup, named_struct('tags', array('x')) AS nested FROM range(1) a, range(1) b`,
  );
  await expectRows(page, [["0", "0", "NULL", "", "2024-01-31", "2024-01-31 00:30:00", "<b>x</b>", '{"tags": ["x"]}']]);
  expect((await gridHeaders(page)).slice(0, 3)).toEqual(["a.id", "b.id", "missing"]);
  await resultsGrid(page).getByRole("gridcell", { name: "tags" }).dblclick();
  await expect(page.getByRole("dialog", { name: "nested" })).toContainText('"tags": [ "x" ]');
});

test("sort, filter, resize and copy", async ({ page }) => {
  await addFiles(page, { "t.csv": "name,n\n=cmd,-3\n50% off,2\n500 off,\nplain,1\n" });
  await runSql(page, "SELECT * FROM t");
  const grid = resultsGrid(page);
  const numbers = grid.getByRole("columnheader", { name: "n", exact: true });

  await numbers.click({ position: { x: 20, y: 10 } });
  await expectRows(page, [
    ["=cmd", "-3"],
    ["plain", "1"],
    ["50% off", "2"],
    ["500 off", "NULL"],
  ]);
  await grid.press("Enter");
  await expect(numbers).toHaveAttribute("aria-sort", "descending");
  await expectRows(page, [
    ["50% off", "2"],
    ["plain", "1"],
    ["=cmd", "-3"],
    ["500 off", "NULL"],
  ]);

  await grid.getByRole("gridcell", { name: "plain" }).click();
  await grid.press("Shift+ArrowDown");
  await grid.press("Shift+ArrowRight");
  await grid.press("ControlOrMeta+c");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe("plain\t1\n'=cmd\t-3");

  const before = await numbers.boundingBox();
  await page.mouse.move(before.x + before.width - 3, before.y + 10);
  await page.mouse.down();
  await page.mouse.move(before.x + before.width + 97, before.y + 10, { steps: 2 });
  await page.mouse.up();
  await expect
    .poll(async () => (await grid.getByRole("gridcell", { name: "-3" }).boundingBox()).width)
    .toBeCloseTo(before.width + 100, 0);

  await grid.press("Home");
  await grid.press("Alt+ArrowDown");
  await expect(page.getByRole("textbox", { name: "Filter value" })).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.type("0%\n");
  await expectRows(page, [["50% off", "2"]]);
  await expect(grid).toHaveAttribute("aria-rowcount", "2");
  await expect(grid).toBeFocused();
  await page.getByRole("button", { name: "Remove the filter: name contains 0%" }).click();
  await expect(grid).toHaveAttribute("aria-rowcount", "5");
});
