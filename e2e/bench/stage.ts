import { DuckDBInstance } from "@duckdb/node-api";
import { type Browser, chromium, type Page } from "@playwright/test";
import { build, type InlineConfig, preview } from "vite";
import { ISOLATION_HEADERS } from "../../app/cli/page-headers";
import { chromiumLaunchOptions } from "../support/chromium";
import { type Contender, type ContenderName, contenderOf } from "./contender";
import { untilQuiet } from "./quiet";
import { sqlEngine } from "./sql-engine";

export type Files = Readonly<Record<string, string>>;

/** One Chromium, and the benchmark's page, built for production and served on loopback with cross-origin isolation. */
export interface Stage {
  readonly browser: Browser;
  /** A page in a fresh profile, with the files chosen and no engine open. */
  openPage(files: Files): Promise<Page>;
  close(): Promise<void>;
}

const PAGE_CONFIG: InlineConfig = {
  configFile: false,
  root: "e2e/bench/page",
  logLevel: "error",
  worker: { format: "es" },
  build: {
    outDir: "../../../node_modules/.cache/bench-page",
    emptyOutDir: true,
    target: "es2023",
    assetsInlineLimit: 0,
  },
  preview: { host: "127.0.0.1", port: 0, headers: ISOLATION_HEADERS },
};

export async function openStage(): Promise<Stage> {
  await build(PAGE_CONFIG);
  const server = await preview(PAGE_CONFIG);
  const browser = await chromium.launch(chromiumLaunchOptions());
  return {
    browser,
    async openPage(files: Files): Promise<Page> {
      const page = await browser.newPage();
      await page.goto(server.resolvedUrls?.local[0] ?? "");
      await page.getByLabel("Tables").setInputFiles(Object.values(files));
      await untilQuiet();
      return page;
    },
    async close(): Promise<void> {
      await browser.close();
      await server.close();
    },
  };
}

/** Only one contender is open at a time, so each has the cores and the memory to itself. */
export async function withContender(
  stage: Stage,
  name: ContenderName,
  files: Files,
  work: (contender: Contender) => Promise<void>,
): Promise<void> {
  if (name === "native") return withNativeDuckDb(files, work);
  const page = await stage.openPage(files);
  try {
    await page.evaluate((contender) => window.openContender(contender), name);
    await work({
      load: (table) => page.evaluate((name) => window.contender.load(name), table),
      timeLoad: (...args) => page.evaluate((given) => window.contender.timeLoad(...given), args),
      timeQuery: (...args) => page.evaluate((given) => window.contender.timeQuery(...given), args),
      timeArrow: (...args) => page.evaluate((given) => window.contender.timeArrow(...given), args),
    });
  } finally {
    await page.close();
  }
}

async function withNativeDuckDb(files: Files, work: (contender: Contender) => Promise<void>): Promise<void> {
  const instance = await DuckDBInstance.create();
  const connection = await instance.connect();
  const run = async (sql: string): Promise<unknown[][]> => (await connection.runAndReadAll(sql)).getRows();
  const load = async (name: string, path: string): Promise<void> =>
    void (await connection.run(`CREATE TABLE ${name} AS FROM read_csv($1)`, [path]));
  try {
    await work(contenderOf(sqlEngine(run, load), (table) => files[table]));
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}
