/** The classic jobs, each from its files to its rows through the builder alone. */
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
import { editorText, expectAccessible, gridHeaders, gridRows, resultsGrid } from "./support/page";

test("every kind of join on employees and departments", async ({ page }) => {
  await openWithSamples(page, "departments", "employees");
  await button(page, /^Join here/).waitFor();
  await expectAccessible(page);
  await button(page, /^Join here/).click();
  await expect(settings(page).getByRole("group", { name: "Rows to keep" }).getByRole("button")).toHaveText(
    [8, 10, 10, 12, 8, 2, 2, 50].map((rows) => new RegExp(`\\D${rows} rows$`)),
  );
  await expectAccessible(page);
  await showOnly(page, "employees.name", "departments.dept_name");
  const matches = [
    "Amara|Finance",
    "Goran|Finance",
    "Bruno|Engineering",
    "Chen|Engineering",
    "Dalia|Engineering",
    "Emil|Sales",
    "Farah|Sales",
    "Jun|Sales",
  ];
  const [leftOnly, rightOnly] = [
    ["Hana|NULL", "Ivo|NULL"],
    ["NULL|Legal", "NULL|Research"],
  ];
  await expectLines(page, [...matches, ...leftOnly]);
  await chooseKind(page, "Matches");
  await expectLines(page, matches);
  await chooseKind(page, "All right");
  await expectLines(page, [...matches, ...rightOnly]);
  await chooseKind(page, "Every pair");
  await expect(resultsGrid(page)).toHaveAttribute("aria-rowcount", "51");
  await chooseKind(page, "All rows");
  await expectLines(page, [...matches, ...leftOnly, ...rightOnly]);
  await chooseKind(page, "Has match");
  await expectLines(
    page,
    matches.map((line) => line.split("|")[0]),
  );
  await chooseKind(page, "Only left");
  await expectLines(page, ["Hana", "Ivo"]);
  await chooseKind(page, "Only right");
  await expectLines(page, ["40|Legal|Lisbon|150000", "50|Research|Graz|290000"]);
  await expect(button(page, /^Only right/)).toHaveAttribute("aria-pressed", "true");
  expect(await editorText(page)).toBe(
    "SELECT *\nFROM departments d\nLEFT ANTI JOIN employees e ON e.dept_id = d.dept_id",
  );
});

test("employee to manager, from a suggested key", async ({ page }) => {
  await openWithSamples(page, "employees");
  await button(page, "Join employees to itself on manager_id = employee_id").click();
  await showOnly(page, "employees (e).name", "employees (manager).name");
  const panel = await openPanel(page, "Columns");
  await enter(panel, "Name of column 2", "boss");
  await button(panel, "Default for boss").click();
  await enter(panel, "Value if empty", "Nobody");
  await expectLines(page, [
    "Amara|Nobody",
    "Bruno|Amara",
    "Chen|Bruno",
    "Dalia|Bruno",
    "Emil|Amara",
    "Farah|Emil",
    "Goran|Amara",
    "Hana|Emil",
    "Ivo|Bruno",
    "Jun|Emil",
  ]);
  await expectAccessible(page);
  await button(panel, "Move boss").press("ArrowUp");
  await expect.poll(() => gridHeaders(page)).toEqual(["boss", "name"]);
  await expect(button(panel, "Move boss")).toBeFocused();
});

test("duplicates by email, then by similar names", async ({ page }) => {
  await openWithSamples(page, "customers");
  await button(page, "Start from this table").click();
  await cardMenu(page, "customers", "Join to itself");
  await joinByClicks(page, "customers (c).email", "customers (c2).email");
  await showOnly(page, "customers (c).customer_id", "customers (c2).customer_id");
  await page.getByRole("radio", { name: "Not with itself" }).click();
  await expectLines(page, ["1|4", "1|9", "4|9", "2|7", "4|1", "9|1", "9|4", "7|2"]);
  await page.getByRole("radio", { name: "Each pair once" }).click();
  await expectLines(page, ["1|4", "1|9", "4|9", "2|7"]);
  await page.getByRole("checkbox", { name: "Empty keys match each other" }).click();
  await expectLines(page, ["1|4", "1|9", "4|9", "2|7", "5|8"]);

  const key = page.getByRole("listitem", { name: "Condition 1" });
  await choose(key, "Column", "company · customers (c)");
  await choose(key, "Other column", "company · customers (c2)");
  await choose(key, "Test", "is similar text to");
  await expectLines(page, ["2|7"]);
  await choose(key, "Letters that may differ", "4 letters changed");
  await expectLines(page, ["1|4", "1|9", "4|9", "2|7"]);
});

test("reconciling two lists with a full join", async ({ page }) => {
  await openWithSamples(page, "invoices", "payments");
  await button(page, /^Join here/).waitFor();
  await cardColumn(page, "invoices.invoice_no").dragTo(cardColumn(page, "payments.reference"), { steps: 4 });
  await chooseKind(page, "All rows");
  await showOnly(page, "invoices.invoice_no", "invoices.billed", "payments.paid");
  const panel = await openPanel(page, "Columns");
  await button(panel, "Default for invoice_no").click();
  await button(panel, "Use a column instead of a typed value").click();
  await choose(panel, "Other column", "reference · payments");
  await button(panel, "Computed column").click();
  await enter(panel, "Formula of the new column", "coalesce(biled, 0) - coalesce(paid, 0)");
  await expect(panel.getByRole("alert")).toContainText("Did you mean billed?");
  await enter(panel, "Formula of the new column", "coalesce(billed, 0) - coalesce(paid, 0)");
  await enter(panel, "Name of column 4", "owed");
  await openPanel(page, "Filter");
  await button(panel, "Add a filter").click();
  await choose(panel, "Column", "owed");
  await choose(panel, "Test", "is not");
  await enter(panel, "Value", "0");
  await expectLines(page, [
    "INV-202|1150|1050|100",
    "INV-203|275|NULL|275",
    "INV-205|190|NULL|190",
    "INV-290|NULL|75|-75",
  ]);
});

test("same-day transactions, joined by keyboard", async ({ page }) => {
  await openWithSamples(page, "transactions");
  await addTable(page, "transactions");
  await addTable(page, "transactions");
  for (const keys of [["ArrowDown"], ["ArrowDown", "ArrowDown"]]) {
    await cardColumn(page, "transactions (t).transaction_id").focus();
    for (const key of [...keys, "Enter", "ArrowRight", ...keys, "Enter"]) await page.keyboard.press(key);
  }
  await page.getByRole("radio", { name: "Each pair once" }).click();
  await showOnly(page, "transactions (t).transaction_id", "transactions (t2).transaction_id");
  await expectLines(page, ["1|2", "1|4", "2|4", "7|8"]);
  expect(await editorText(page)).toContain("t.card = t2.card");
});

test("a messy pair of files: why rows missed, and the fix", async ({ page }) => {
  await openWithSamples(page, "sales", "prices");
  await joinByClicks(page, "sales.item", "prices.product");
  await showOnly(page, "sales.item", "prices.price");
  const sales = matchReport(page).getByRole("group", { name: "sales" });
  await expect(sales.getByRole("button")).toHaveText(["5 matched", "7 unmatched", "(1 with no key)"]);
  await expect(matchReport(page)).toContainText("Matches 5 more rows of sales");
  await expectAccessible(page);
  await button(page, "Fix: Ignore stray spaces, letter case and accents").click();
  await expect(button(sales, "10 matched")).toBeVisible();
  await expect(page.getByRole("checkbox", { name: "Ignore accents" })).toBeChecked();
  await expect.poll(() => gridRows(page)).toContainEqual(["Eclair", "2.9"]);
  await expect(matchReport(page).getByRole("row", { name: "bagette" })).toContainText("baguette");
  await button(sales, "2 unmatched").click();
  await expectLines(page, ["9|Bagette|7", "10|NULL|1"]);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(button(sales, "5 matched")).toBeVisible();
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await expect(button(sales, "10 matched")).toBeVisible();
});
