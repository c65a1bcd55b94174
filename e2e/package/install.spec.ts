import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { serve } from "../support/command-line";

// Outside the checkout, so that nothing can lean on its node_modules.
let root: string;
let project: string;

// The variables that `npm run` sets would point the npm calls below at the checkout, and
// Playwright's FORCE_COLOR would colour what the programs print.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(FORCE_COLOR|npm_(package|lifecycle|config_(local_)?prefix))/.test(name),
  ),
);
const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
const npm = (cwd: string, ...args: string[]) => run(cwd, "npm", ...args, "--no-audit", "--no-fund", "--prefer-offline");

test.describe.configure({ mode: "default", timeout: 600_000 });

test.beforeAll(() => {
  test.setTimeout(600_000);
  root = mkdtempSync(join(tmpdir(), "mortise-install-"));
  project = join(root, "project");
  cpSync("e2e/package/fixtures", project, { recursive: true });
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  run(".", "git", "clone", "--quiet", ".", join(root, "clone"));
  const tarball = npm(join(root, "clone"), "pack", "--silent").trim().split("\n").at(-1);
  const { devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const tools = ["vite", "typescript", "@types/node"].map((name) => `${name}@${devDependencies[name]}`);
  npm(project, "install", join(root, "clone", tarball), ...tools);
});

test.afterAll(() => {
  test.setTimeout(600_000);
  rmSync(root, { recursive: true, force: true });
});

async function expectWorkingCommand(command: string, page) {
  expect(run(project, command, "query", "SELECT sum(n) AS total FROM numbers", "numbers.csv")).toBe("total\n3\n");
  const served = await serve(["dept.csv"], command);
  try {
    await page.goto(served.address);
    await expect(page.getByText("dept_name").first()).toBeVisible();
  } finally {
    await served.stop();
  }
}

test("from the tarball, the command runs a query and serves the app", async ({ page }) => {
  await expectWorkingCommand(join(project, "node_modules/.bin/mortise"), page);
});

test("from a git URL, so does a global install", async ({ page }) => {
  npm(root, "install", "--global", "--prefix", join(root, "global"), `git+${pathToFileURL(join(root, "clone"))}`);
  await expectWorkingCommand(join(root, "global/bin/mortise"), page);
});

test("the library works in plain Node, with its types, and exports nothing else", () => {
  run(
    project,
    "npx",
    "tsc",
    "--strict",
    "--module",
    "nodenext",
    "--types",
    "node",
    "--outDir",
    "out",
    "node-program.ts",
  );
  expect(run(project, process.execPath, "out/node-program.js")).toBe(
    "MortiseError,openDatabase 2 3 INVALID_ARGUMENT\n",
  );
  expect(() => run(project, process.execPath, "--eval", 'import("mortise/dist/node/cli.js")')).toThrow(/NOT_EXPORTED/);
});

test("the library works in a Vite app without settings, in development and built", async ({ page }) => {
  run(project, "npx", "tsc", "--strict", "--module", "preserve", "--noEmit", "--types", "node", "main.ts");
  const vite = await import(pathToFileURL(join(project, "node_modules/vite/dist/node/index.js")).href);
  const address = { host: "127.0.0.1", port: 0 };
  const config = { root: project, logLevel: "warn", server: address, preview: address };
  const development = await (await vite.createServer(config)).listen();
  await vite.build(config);
  for (const server of [development, await vite.preview(config)]) {
    await page.goto(server.resolvedUrls.local[0]);
    await expect(page.locator("body")).toHaveText("Total 4");
    await server.close();
  }
});
