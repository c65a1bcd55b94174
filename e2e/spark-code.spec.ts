import { readFile } from "node:fs/promises";
import { expect, test } from "@playwright/test";
import { button } from "./support/builder";
import { mortise } from "./support/command-line";
import { addFiles, expectAccessible, runSql } from "./support/page";

test("the page exports a query as code in each language", async ({ page }) => {
  await page.goto("/");
  await addFiles(page, { "a.csv": "k;x\n1;2\n2;3\n", "b.csv": "k,y\n1,4\n" });
  await runSql(page, "SELECT * FROM a LEFT JOIN b USING (k)");
  await expect(page.getByRole("radio", { name: "Spark" })).toHaveCount(0);
  await button(page, "Export").click();
  await page.getByRole("menuitem", { name: "Code for Spark…" }).click();
  await expect(page.getByRole("figure", { name: "PySpark code" })).toContainText(
    'a.join(F.broadcast(b), ["k"], "left")',
  );
  await expectAccessible(page);
  await page.getByRole("radio", { name: "Spark SQL" }).click();
  await expect(page.getByRole("figure", { name: "Spark SQL code" })).toContainText(
    "path 'a.csv', header 'true', sep ';'",
  );
  await page.getByRole("radio", { name: "Scala" }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download").click()]);
  expect(download.suggestedFilename()).toBe("query.scala");
  expect(await readFile(await download.path(), "utf8")).toContain('a.join(broadcast(b), Seq("k"), "left")');
});

test("mortise export prints code, and refuses a wrong query or call", () => {
  const exported = mortise(["export", "SELECT dept_name FROM dept", "dept.csv", "--to", "pyspark"]);
  expect(exported.stdout).toMatch(/\.csv\(".+[/\\]dept\.csv"\)/);
  expect(mortise(["export", "SELECT nope FROM dept", "dept.csv", "--to", "sql"])).toMatchObject({
    status: 1,
    stdout: "",
  });
  expect(mortise(["export", "SELECT 1"]).status).toBe(2);
});
