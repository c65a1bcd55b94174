import { expect, test } from "@playwright/test";
import {
  addTable,
  button,
  cardColumn,
  cardMenu,
  choose,
  chooseKind,
  enter,
  expectLines,
  joinByClicks,
  matchReport,
  openPanel,
  openWithSamples,
  settings,
  showOnly,
} from "./support/builder";
import { addFiles, editorText, expectAccessible, expectRows, resultsGrid, runSql, tableList } from "./support/page";

test("a sum over repeated rows warns, and grouping first mends it", async ({ page }) => {
  await openWithSamples(page, "employees", "departments");
  await joinByClicks(page, "employees.dept_id", "departments.dept_id");
  await chooseKind(page, "Matches");
  const panel = await openPanel(page, "Group");
  await choose(panel, "Add a column to group by", "city · departments");
  await button(panel, "Add a summary").click();
  await choose(panel, "Column of summary 2", "budget · departments");
  await button(panel, "Add a group filter").click();
  await choose(panel, "Test", "is more than");
  await enter(panel, "Value", "2");
  await expectLines(page, ["Dublin|3|1140000", "Tallinn|3|1830000"]);
  await expect(matchReport(page)).toContainText("Some rows are counted more than once");
  await expectAccessible(page);
  await button(page, "Group employees first").click();
  await expectLines(page, ["Dublin|3|380000", "Tallinn|3|610000"]);
  await expect(matchReport(page)).not.toContainText("counted more than once");

  await openPanel(page, "Sort");
  await choose(panel, "Add a column to sort by", "total_budget");
  await choose(panel, "Direction 1", "High to low");
  await enter(panel, "Number of rows", "1");
  await expectRows(page, [["Tallinn", "3", "610000"]]);
});

test("files are stacked, filtered before a join, and the result is used as a table", async ({ page }) => {
  await page.goto("/");
  await addFiles(page, {
    "jan.csv": "sku,qty\na,1\nb,2\n",
    "feb.csv": "qty,sku\n3,a\n4,c\n",
    "stock.jsonl":
      '{"item":{"code":"a"},"shelf":"top"}\n{"item":{"code":"b"},"shelf":"low"}\n{"item":{"code":"c"},"shelf":"mid"}\n',
  });
  await addTable(page, "Stack tables");
  await button(page.getByRole("dialog"), "Stack").click();
  await expectLines(page, ["a|1", "b|2", "a|3", "c|4"]);
  await joinByClicks(page, "stacked.sku", "stock.item.code");
  await showOnly(page, "stacked.sku", "stock.shelf");

  await cardMenu(page, "stock", "Filter before joining");
  const panel = settings(page);
  for (const [number, shelf] of ["TO", "mi"].entries()) {
    await button(panel, "Add a filter").click();
    if (number > 0) await choose(panel, "And or or", "or");
    await choose(panel, "Column", "shelf");
    await choose(panel, "Test", "starts with");
    await enter(panel, "Value", shelf);
  }
  await expectLines(page, ["a|top", "b|NULL", "a|top", "c|mid"]);

  await button(page, "Final result").click();
  await addTable(page, "Use this result as a table");
  await expect(cardColumn(page, "joined.shelf")).toBeVisible();
  await openPanel(page, "Filter");
  await page.getByRole("checkbox", { name: "Show identical rows only once" }).click();
  await expectLines(page, ["a|top", "b|NULL", "c|mid"]);
});

test("typed SQL has a report and a picture, or stays untouched", async ({ page }) => {
  await openWithSamples(page, "employees", "departments");
  const undrawable =
    "select name from employees join departments using (dept_id)\nwhere salary = (select max(salary) from employees)";
  await runSql(page, undrawable);
  await expect(button(matchReport(page), "8 matched")).toBeVisible();
  await page.getByRole("tab", { name: "Builder" }).click();
  await expect(page.getByText("The builder cannot draw a subquery")).toBeVisible();
  await expect(page.getByText("Line 2: (select max(salary) from employees)")).toBeVisible();
  expect(await editorText(page)).toBe(undrawable);

  await runSql(page, "select name from employees join departments using (dept_id)");
  await page.getByRole("tab", { name: "Builder" }).click();
  await chooseKind(page, "Only left");
  await expectLines(page, ["Hana", "Ivo"]);
});

test("numbers against codes with leading zeros are fixed, in a wide table", async ({ page }) => {
  const names = Array.from({ length: 300 }, (_, index) => `c${index}`);
  await page.goto("/");
  await addFiles(page, {
    "shops.csv": `${names},zip\n${names.map(() => "x")},501\n${names.map(() => "y")},2134\n`,
    "towns.csv": "code,town\n00501,Holt\n02134,Alls\nK1A,Otta\n",
  });
  await page.getByRole("textbox", { name: "Find a column of shops" }).fill("zip");
  await joinByClicks(page, "shops.zip", "towns.code");
  await button(page, "Fix: Compare as text, and ignore leading zeros").click();
  await cardMenu(page, "shops", "Hide its columns");
  await expectLines(page, ["00501|Holt", "02134|Alls"]);
});

test("a join too large to hold asks first, and names the key that multiplies", async ({ page }) => {
  const rows = Array.from({ length: 20_000 }, (_, id) => `${id},${id < 15_000 ? "n/a" : `k${id}`},text`).join("\n");
  await page.goto("/");
  await addFiles(page, { "a.csv": `id,k,t\n${rows}`, "b.csv": `id,k,t\n${rows}` });
  await joinByClicks(page, "a.k", "b.k");
  await button(page.getByRole("dialog", { name: "This join is very large" }), "Show 1,000 rows").click();
  await expect(resultsGrid(page)).toHaveAttribute("aria-rowcount", "1001");
  await expect(matchReport(page)).toContainText("The join gives 225,005,000 rows");
  await expect(matchReport(page).getByRole("listitem")).toHaveText("n/a15,000 × 15,000 = 225,000,000");
  await chooseKind(page, "Matches");
  await expect(matchReport(page)).toContainText("The result is too large to hold");
  await chooseKind(page, "Has match");
  await expect(resultsGrid(page)).toHaveAttribute("aria-rowcount", "20001");
});

test("a sample opens in one click, loads by itself from its link, and has column profiles", async ({
  page,
  browser,
}) => {
  await page.goto("/");
  await button(page, /^Reconcile two lists/).click();
  const lines = [
    "INV-202|Birch Cycles|1150|1050",
    "INV-203|Cedar Cafe|275|NULL",
    "INV-205|Elm Florist|190|NULL",
    "INV-290|NULL|NULL|75",
  ];
  await expectLines(page, lines);
  await expect(page).toHaveURL(/#q=1\./);
  const fresh = await browser.newPage();
  await fresh.goto(page.url());
  await expectLines(fresh, lines);
  await fresh.close();

  await tableList(page)
    .getByRole("treeitem", { name: /^paid\b/ })
    .click();
  await expect(page.getByRole("dialog").getByRole("definition")).toHaveText(["6", "0", "6 all"]);
});
