import { writeFileSync } from "node:fs";
import { test } from "@playwright/test";
import { chromiumLaunchOptions } from "./support/chromium";
import { addFiles, expectRows, runSql } from "./support/page";

const ROWS = 1_000_000;
const launchOptions = chromiumLaunchOptions();

test.use({ launchOptions: { ...launchOptions, args: [...launchOptions.args, "--js-flags=--expose-gc"] } });

test("a large file loads whole and in order while garbage is collected", async ({ page }, testInfo) => {
  const path = testInfo.outputPath("large.csv");
  writeFileSync(path, `n,note\n${Array.from({ length: ROWS }, (_, n) => `${n},"a note, for row ${n}"\n`).join("")}`);
  const engine = page.waitForEvent("worker");
  await page.goto("./");
  await (await engine).evaluate(() => void setInterval(gc, 10));
  await addFiles(page, [path]);
  await runSql(
    page,
    `SELECT count(*) FROM (SELECT *, row_number() OVER (ORDER BY 1 + 0) - 1 AS place FROM large) t
     WHERE n = place AND note = concat('a note, for row ', n)`,
  );
  await expectRows(page, [[String(ROWS)]]);
});
