/** Drives the page as a person does, by roles and names. */
import AxeBuilder from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";

/** Paths, or contents by file name. */
export type Files = readonly string[] | Readonly<Record<string, string | Buffer>>;

export function resultsGrid(page: Page): Locator {
  return page.getByRole("grid", { name: "Results" });
}

export function tableList(page: Page): Locator {
  return page.getByRole("complementary", { name: "Tables" });
}

/** Gives files to the picker, and does not wait for them. */
export async function pickFiles(page: Page, files: Files): Promise<void> {
  const picked = Array.isArray(files)
    ? files
    : Object.entries(files).map(([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) }));
  await page.getByLabel("Add files").setInputFiles(picked);
}

/** Loads files that each give one new table. */
export async function addFiles(page: Page, files: Files): Promise<void> {
  const tables = tableList(page).getByRole("button", { name: /^Options for / });
  const before = await tables.count();
  await pickFiles(page, files);
  await expect(tables).toHaveCount(before + Object.keys(files).length);
}

async function openEditor(page: Page): Promise<Locator> {
  await page.getByRole("tab", { name: "SQL" }).click();
  return page.getByRole("textbox", { name: "SQL editor" });
}

export async function setSql(page: Page, sql: string): Promise<void> {
  await (await openEditor(page)).fill(sql);
}

/** Switches to the SQL tab to read it. */
export async function editorText(page: Page): Promise<string> {
  const editor = await openEditor(page);
  await editor.waitFor();
  return (await editor.locator(".cm-line:not(:has(.cm-placeholder))").allTextContents()).join("\n");
}

/** Waits until the query has ended, well or badly. */
export async function runSql(page: Page, sql: string): Promise<void> {
  await setSql(page, sql);
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await expect(page.getByRole("button", { name: "Cancel", exact: true })).toHaveCount(0);
}

export function gridHeaders(page: Page): Promise<string[]> {
  return resultsGrid(page).getByRole("columnheader").allTextContents();
}

/** The rows in view, as text. Use `expect.poll` on it while a query may be under way. */
export function gridRows(page: Page): Promise<string[][]> {
  return resultsGrid(page)
    .locator("[role=row]:has([role=gridcell])")
    .evaluateAll((rows) =>
      rows.map((row) => [...row.querySelectorAll("[role=gridcell]")].map((cell) => cell.textContent ?? "")),
    );
}

export async function expectRows(page: Page, rows: readonly (readonly string[])[]): Promise<void> {
  await expect.poll(() => gridRows(page)).toEqual(rows);
}

/** Checks the screen as it is, in light and in dark. */
export async function expectAccessible(page: Page): Promise<void> {
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
    // Only the colours differ between the two.
    const { violations } = await (colorScheme === "dark" ? axe.withRules("color-contrast") : axe).analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    const found = serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
    expect(found, `axe, in ${colorScheme}`).toEqual([]);
  }
}
