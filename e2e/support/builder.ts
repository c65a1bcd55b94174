/** Drives the visual builder by roles and names. */
import { expect, type Locator, type Page } from "@playwright/test";
import { addFiles, gridRows } from "./page";

export async function openWithSamples(page: Page, ...names: string[]): Promise<void> {
  await page.goto("/");
  await addFiles(
    page,
    names.map((name) => `public/samples/${name}.csv`),
  );
}

export function matchReport(page: Page): Locator {
  return page.getByRole("region", { name: "Match report" });
}

export function settings(page: Page): Locator {
  return page.getByRole("region", { name: "Query settings" });
}

export function button(within: Page | Locator, name: string | RegExp): Locator {
  return within.getByRole("button", { name, exact: true });
}

/** A column is `table.column`, or `table (alias).column` where the table is there twice. */
export function cardColumn(page: Page, column: string): Locator {
  return button(page, `Join on ${column}`);
}

export async function joinByClicks(page: Page, from: string, to: string): Promise<void> {
  await cardColumn(page, from).click();
  await cardColumn(page, to).click();
}

export async function chooseKind(page: Page, label: string): Promise<void> {
  await button(settings(page), new RegExp(`^${label}`)).click();
}

export async function openPanel(page: Page, name: string): Promise<Locator> {
  await settings(page).getByRole("radio", { name }).click();
  return settings(page);
}

export async function addTable(page: Page, item: string): Promise<void> {
  await button(page, "Add table").click();
  await page.getByRole("menuitem", { name: item }).first().click();
}

export async function cardMenu(page: Page, card: string, item: string): Promise<void> {
  await button(page, `Card menu of ${card}`).click();
  await page.getByRole("menuitem", { name: item }).click();
}

export async function choose(within: Locator, name: string, label: string): Promise<void> {
  await within.getByRole("combobox", { name, exact: true }).last().selectOption({ label });
}

export async function enter(within: Locator, name: string, text: string): Promise<void> {
  const box = within.getByRole("textbox", { name, exact: true }).last();
  await box.fill(text);
  await box.press("Enter");
}

/** Leaves just these columns ticked, in the order in which they were. */
export async function showOnly(page: Page, ...columns: string[]): Promise<void> {
  const ticks = page.getByRole("checkbox", { name: /^Show .+\./, checked: true });
  await ticks.first().waitFor();
  const names = await ticks.evaluateAll((boxes) => boxes.map((box) => box.ariaLabel ?? ""));
  for (const name of names.filter((each) => !columns.includes(each.replace("Show ", "")))) {
    await page.getByRole("checkbox", { name, exact: true }).dispatchEvent("click");
  }
}

/** In any order, each row as its cells with `|` between them. */
export async function expectLines(page: Page, lines: readonly string[]): Promise<void> {
  await expect.poll(async () => (await gridRows(page)).map((row) => row.join("|")).sort()).toEqual(lines.toSorted());
}
