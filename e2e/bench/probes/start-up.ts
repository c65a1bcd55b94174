import { gzipSync } from "node:zlib";
import type { BrowserContext } from "@playwright/test";
import { ISOLATION_HEADERS } from "../../../app/cli/page-headers";
import { hostApp } from "../../support/static-host";
import { CONTENDERS } from "../contender";
import { groupByTables, writeTables } from "../datasets";
import { median } from "../engine";
import { untilQuiet } from "../quiet";
import { figure, markdownTable } from "../report";
import type { Stage } from "../stage";

async function medianOf(runs: number, measure: () => Promise<number>): Promise<number> {
  const values: number[] = [];
  for (let run = 0; run < runs; run++) values.push(await measure());
  return median(values);
}

/** In a fresh profile: fetch the engine over loopback, start it, load a thousand rows and group them. */
export async function probeStartUp(stage: Stage, runs: number): Promise<string> {
  const files = await writeTables(groupByTables(1000, "plain"));
  const rows: string[][] = [];
  for (const name of ["mortise", "duckdb-1", "duckdb"] as const) {
    const milliseconds = await medianOf(runs, async () => {
      const page = await stage.openPage(files);
      const elapsed = await page.evaluate(async (contender) => {
        const start = performance.now();
        await window.openContender(contender);
        await window.contender.load("x");
        await window.contender.timeArrow({ name: "first", sql: "SELECT id1, count(*) FROM x GROUP BY id1" }, 0);
        return performance.now() - start;
      }, name);
      await page.close();
      return elapsed;
    });
    rows.push([CONTENDERS[name], figure(milliseconds)]);
  }
  return markdownTable(["Start to first result", "Milliseconds"], rows);
}

async function inFreshApp<Result>(
  stage: Stage,
  address: string,
  work: (context: BrowserContext) => Promise<Result>,
): Promise<Result> {
  const context = await stage.browser.newContext({ baseURL: address, serviceWorkers: "block" });
  return work(context).finally(() => context.close());
}

/** The built app: what its first screen downloads, and how soon a dropped file's rows are in the grid. */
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
    const milliseconds = await medianOf(runs, () => inFreshApp(stage, host.address, (context) => timeDrop(context, x)));
    return markdownTable(
      ["The app", ""],
      [...rows, ["File of 2 million rows to first rows on screen, milliseconds", figure(milliseconds)]],
    );
  } finally {
    await host.stop();
  }
}

/** The page offers to show a table once it has loaded, and the script accepts in the same frame. */
async function timeDrop(context: BrowserContext, path: string): Promise<number> {
  const page = await context.newPage();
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
