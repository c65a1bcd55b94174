import { expect, test } from "@playwright/test";
// Playwright drives only its own build of Firefox.
import { launch } from "puppeteer-core";
import { ISOLATION_HEADERS } from "../../app/cli/page-headers";
import { findOnPath } from "../support/chromium";
import { MAIN_JOB } from "../support/main-job";
import { hostApp } from "../support/static-host";

for (const isolated of [false, true]) {
  test(`the main job runs in Firefox ${isolated ? "with" : "without"} isolation`, async () => {
    test.slow();
    const executablePath = findOnPath(["firefox-esr", "firefox"]);
    expect(executablePath, "firefox-esr must be installed").toBeDefined();
    const host = await hostApp(isolated ? ISOLATION_HEADERS : {});
    const browser = await launch({ browser: "firefox", executablePath, defaultViewport: { width: 1440, height: 900 } });
    try {
      const page = await browser.newPage();
      const errors: unknown[] = [];
      page.on("pageerror", (error) => errors.push(error));
      const texts = (selector: string) => page.$$eval(selector, (all) => all.map((element) => element.textContent));
      await page.goto(host.address);
      expect(await page.evaluate(() => crossOriginIsolated)).toBe(isolated);

      await (await page.waitForSelector("input[type=file]")).uploadFile(...MAIN_JOB.files);
      await page.waitForSelector('[aria-label="Options for airports"]');
      await page.locator("[role=tab]::-p-text(SQL)").click();
      await page.locator('[aria-label="SQL editor"]').click();
      await page.keyboard.down("Control");
      await page.keyboard.press("a");
      await page.keyboard.up("Control");
      await page.keyboard.type(MAIN_JOB.sql);
      await page.locator("button::-p-text(Run)").click();

      await expect.poll(() => texts("[role=gridcell]")).toEqual(MAIN_JOB.rows.flat());
      expect(errors).toEqual([]);
    } finally {
      await browser.close();
      await host.stop();
    }
  });
}
