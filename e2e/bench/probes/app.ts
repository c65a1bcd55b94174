import { gzipSync } from "node:zlib";
import type { BrowserContext, Page } from "@playwright/test";
import { ISOLATION_HEADERS } from "../../../app/cli/page-headers";
import { resultsGrid, setSql } from "../../support/page";
import { hostApp } from "../../support/static-host";
import { groupByTables, writeTables } from "../datasets";
import { median, medianOf } from "../engine";
import { untilQuiet } from "../quiet";
import { figure, markdownTable } from "../report";
import type { Stage } from "../stage";

const SCROLLED_FRAMES = 200;

async function inFreshApp<Result>(
  stage: Stage,
  address: string,
  work: (context: BrowserContext) => Promise<Result>,
): Promise<Result> {
  const context = await stage.browser.newContext({ baseURL: address, serviceWorkers: "block" });
  return work(context).finally(() => context.close());
}

/** The built app: what its first screen downloads, how soon a dropped file's rows are in the grid, and how that scrolls. */
export async function probeApp(stage: Stage, runs: number): Promise<string> {
  const served = new Map<string, number>();
  const host = await hostApp(ISOLATION_HEADERS, (name, content) => {
    if (!served.has(name)) served.set(name, gzipSync(content).length);
    return content;
  });
  try {
    await inFreshApp(stage, host.address, async (context) =>
      (await context.newPage()).goto("", { waitUntil: "networkidle" }),
    );
    const kilobytes = (pattern: RegExp): string =>
      figure([...served].reduce((total, [name, bytes]) => total + (pattern.test(name) ? bytes : 0), 0) / 1000);
    const rows = [
      ["Engine (WebAssembly and worker), kB gzipped", kilobytes(/\/(browser-worker|engine)-|\.wasm$/)],
      ["Whole first screen, kB gzipped", kilobytes(/./)],
    ];
    const { x } = await writeTables(groupByTables(2_000_000, "plain"));
    const milliseconds = await medianOf(runs, () =>
      inFreshApp(stage, host.address, async (context) => timeDrop(await context.newPage(), x)),
    );
    const [idle, busy] = await inFreshApp(stage, host.address, (context) => timeScrolling(context, x));
    return markdownTable(
      ["The app", ""],
      [
        ...rows,
        ["File of 2 million rows to first rows on screen, milliseconds", figure(milliseconds)],
        ["Frame while scrolling, milliseconds: median, slowest", idle],
        ["The same while a query runs", busy],
      ],
    );
  } finally {
    await host.stop();
  }
}

/** The page offers to show a table once it has loaded, and the script accepts in the same frame. */
async function timeDrop(page: Page, path: string): Promise<number> {
  await page.goto("", { waitUntil: "networkidle" });
  await page.evaluate(`void (window.firstRows = new Promise((resolve, reject) => addEventListener("change", () => {
    setTimeout(reject, 60_000, new Error("No rows appeared."));
    const start = performance.now();
    let offer;
    const look = () => {
      if (!offer) (offer = [...document.querySelectorAll("button")].find((button) => /^Look at/.test(button.textContent)))?.click();
      if (document.querySelector("[role=gridcell]")?.textContent) resolve(performance.now() - start);
      else requestAnimationFrame(look);
    };
    look();
  }, true)))`);
  await untilQuiet();
  await page.getByLabel("Add files").setInputFiles(path);
  return page.evaluate<number>("window.firstRows");
}

/** The median and the slowest time between frames while the grid scrolls: first with no query running, then with one. */
async function timeScrolling(context: BrowserContext, path: string): Promise<string[]> {
  const page = await context.newPage();
  await timeDrop(page, path);
  await setSql(page, "SELECT max((a.v3 + b.v3) % 7) FROM x a, x b");
  await untilQuiet();
  const idle = await scroll(page);
  await page.getByRole("button", { name: "Run", exact: true }).click();
  const cancel = page.getByRole("button", { name: "Cancel", exact: true });
  await cancel.waitFor();
  const busy = await scroll(page);
  await cancel.click();
  return [idle, busy].map((frames) => `${figure(median(frames))}, ${figure(Math.max(...frames))}`);
}

function scroll(page: Page): Promise<number[]> {
  return resultsGrid(page).evaluate(async (grid, count) => {
    const frames: number[] = [];
    for (let last = await new Promise(requestAnimationFrame); frames.length < count; ) {
      grid.scrollBy(0, 40);
      const now = await new Promise(requestAnimationFrame);
      frames.push(now - last);
      last = now;
    }
    if (grid.scrollTop === 0) throw new Error("The grid did not scroll.");
    return frames;
  }, SCROLLED_FRAMES);
}
