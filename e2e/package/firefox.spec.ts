import { expect, firefox, test } from "@playwright/test";
import { ISOLATION_HEADERS } from "../../app/cli/page-headers";
import { findOnPath } from "../support/chromium";
import { doMainJob } from "../support/main-job";
import { hostApp } from "../support/static-host";

test.use({ launchOptions: {} });

for (const isolated of [false, true]) {
  test(`the main job runs in Firefox ${isolated ? "with" : "without"} isolation`, async () => {
    test.slow();
    const executablePath = findOnPath(["firefox-esr", "firefox"]);
    expect(executablePath, "firefox-esr must be installed").toBeDefined();
    const host = await hostApp(isolated ? ISOLATION_HEADERS : {});
    // This channel drives an ordinary Firefox, not Playwright's own build.
    const browser = await firefox.launch({ channel: "moz-firefox", executablePath });
    try {
      // Firefox ESR cannot emulate these.
      const page = await browser.newPage({
        colorScheme: null,
        reducedMotion: null,
        forcedColors: null,
        contrast: null,
      });
      await page.goto(host.address);
      expect(await page.evaluate(() => crossOriginIsolated)).toBe(isolated);
      await doMainJob(page);
    } finally {
      await browser.close();
      await host.stop();
    }
  });
}
