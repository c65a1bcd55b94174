import type { Page } from "@playwright/test";
import { CONTENDERS } from "../contender";
import { writeTables } from "../datasets";
import { median } from "../engine";
import type { Work } from "../page/inspector";
import { figure, markdownTable } from "../report";
import type { Stage } from "../stage";
import { SUITES, type Suite } from "../suites";

const ROWS = 10_000_000;
const CONTENDER_NAMES = ["mortise-1", "mortise"] as const;

/** Work on one thread and on all. The two take turns, so that a busy spell on the host slows both alike. */
export async function probeThreads(stage: Stage, runs: number): Promise<string> {
  const rows: string[][] = [];
  for (const suite of SUITES.filter(({ varies }) => varies !== "never"))
    rows.push(...(await measure(stage, suite, runs)));
  return markdownTable(["Milliseconds", ...CONTENDER_NAMES.map((name) => CONTENDERS[name]), "Times faster"], rows);
}

async function measure(stage: Stage, suite: Suite, runs: number): Promise<string[][]> {
  const files = await writeTables(suite.tables(ROWS, "plain"));
  const tables = Object.keys(files);
  const timesLoads = suite.queries.length === 0;
  const pages: Page[] = [];
  for (const name of CONTENDER_NAMES) {
    const page = await stage.openPage(files);
    await page.evaluate((contender) => window.openContender(contender), name);
    if (!timesLoads) for (const table of tables) await page.evaluate((given) => window.contender.load(given), table);
    pages.push(page);
  }
  const works: [string, Work][] = timesLoads
    ? tables.flatMap((table): [string, Work][] => [
        [`${table}, from a File`, { table, inMemory: false }],
        [`${table}, from a Uint8Array`, { table, inMemory: true }],
      ])
    : suite.queries.map(({ name, sql }) => [name, { sql }]);
  const rows: string[][] = [];
  for (const [name, work] of works) {
    const times = pages.map((): number[] => []);
    for (let run = 0; run <= runs; run++) {
      for (const [index, page] of pages.entries())
        times[index].push(await page.evaluate(async (given) => (await window.openInspector()).timeOnce(given), work));
    }
    const [alone, together] = times.map((all) => median(all.slice(1)));
    rows.push([`${suite.name}: ${name}`, ...[alone, together, alone / together].map(figure)]);
  }
  await Promise.all(pages.map((page) => page.close()));
  return rows;
}
