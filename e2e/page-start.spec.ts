import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { addFiles, expectAccessible, expectRows, runSql } from "./support/page";
import { hostApp } from "./support/static-host";

test("the first screen, engine included, is at most 500 kB gzipped", async ({ page }) => {
  const sent = new Map();
  const host = await hostApp({}, (name, content) => {
    sent.set(name, gzipSync(content).length);
    return content;
  });
  await page.goto(host.address);
  await expect(page.getByRole("button", { name: "Every kind of join" })).toBeVisible();
  await expect(page.getByText("B memory")).toBeVisible();
  await host.stop();
  expect([...sent.keys()].join()).toContain(".wasm");
  expect([...sent.values()].reduce((sum, size) => sum + size)).toBeLessThanOrEqual(500_000);
});

test("a browser without WebAssembly SIMD gets a plain message", async ({ page }) => {
  await page.addInitScript(() => {
    WebAssembly.validate = () => false;
  });
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("Mortise needs WebAssembly SIMD");
  await expectAccessible(page);
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("an update keeps the work, and the app runs with its host gone", async ({ page }) => {
    let release = 1;
    const host = await hostApp({}, (name, content) => (name === "/sw.js" ? `${content}\n// ${release}` : content));
    await page.goto(host.address);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await addFiles(page, { "t.csv": "n\n1\n2\n" });
    await runSql(page, "SELECT sum(n) FROM t");

    release = 2;
    await page.evaluate(async () => void (await navigator.serviceWorker.ready).update());
    const reloaded = page.waitForEvent("load");
    await page.getByRole("button", { name: "Update" }).click();
    await reloaded;
    await expectRows(page, [["3"]]);

    await host.stop();
    await page.reload();
    await expectRows(page, [["3"]]);
    await page.getByRole("radio", { name: "Chart" }).click();
    await expect(page.getByRole("img", { name: "chart" })).toBeVisible();
  });
});
