import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { ISOLATION_HEADERS } from "../app/cli/page-headers";
import { serve } from "./support/command-line";
import { MAIN_JOB } from "./support/main-job";
import { addFiles, expectRows, runSql, tableList } from "./support/page";
import { hostApp } from "./support/static-host";

for (const isolated of [false, true]) {
  test(`under a sub-path ${isolated ? "with isolation, on all cores" : "without headers, on one thread"}`, async ({
    page,
  }) => {
    const host = await hostApp(isolated ? ISOLATION_HEADERS : {});
    const complaints: string[] = [];
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    await page.goto(host.address);
    await addFiles(page, MAIN_JOB.files);
    await runSql(page, MAIN_JOB.sql);
    await expectRows(page, MAIN_JOB.rows);
    const cores = await page.evaluate(() => Math.min(navigator.hardwareConcurrency, 16));
    await expect.poll(() => page.workers().length).toBe(isolated ? cores : 1);
    expect(complaints).toEqual([]);
    await host.stop();
  });
}

test("the page's own policy blocks a script that is put into it", async ({ page }) => {
  await page.goto("./");
  await expect(page.addScriptTag({ content: "document.title = 'ran'" })).rejects.toThrow(/Content Security Policy/);
  expect(await page.title()).not.toBe("ran");
});

test("mortise serve loads its files, and the secret leaves the address", async ({ page }) => {
  const served = await serve(["dept.csv", "people=emp.jsonl"]);
  try {
    expect(served.address).toContain("secret=");
    await page.goto(served.address);
    await expect(tableList(page)).toContainText(/dept[\s\S]*people/);
    await runSql(page, "SELECT count(*) FROM people JOIN dept ON emp_dept_id = dept_id");
    await expectRows(page, [["5"]]);
    expect(page.url()).not.toContain("secret");
  } finally {
    await served.stop();
  }
});

test("the engine is at most 250 kB gzipped", () => {
  const engine = readdirSync("dist/app/assets").filter((name) =>
    /^(browser-worker|engine)-[\w-]{8}\.js$|\.wasm$/.test(name),
  );
  expect(engine).toHaveLength(3);
  const sizes = engine.map((name) => gzipSync(readFileSync(`dist/app/assets/${name}`)).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(250_000);
});
