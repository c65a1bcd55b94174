import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { openDatabase } from "mortise";
import { tableNameOf } from "../app/database/table-name";
import { CLI } from "./support/command-line";

// Every example in the docs runs on the sample tables, unless its fence says "fragment".
// A `text` block straight after a command or a program is its output.
const SAMPLES = "public/samples";
const BLOCK = /^```(.*)\n([\s\S]*?)^```\n(?:\n*```text\n([\s\S]*?)^```\n)?/gm;
const COMMAND = /^mortise (query|explain|match|export) (?![\s\S]*--(spark|link))/;

function run(command: string, cwd: string): string {
  const script = `mortise() { "${process.execPath}" "${CLI}" "$@"; }; set -eo pipefail\n${command}`;
  const { status, stdout, stderr } = spawnSync("bash", ["-c", script], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, FORCE_COLOR: "0" },
  });
  expect(status, `${command}\n${stderr}`).toBe(0);
  return stdout;
}

const pages = [".", "docs"].flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));

for (const path of pages.filter((name) => name.endsWith(".md"))) {
  const examples = [...readFileSync(path, "utf8").matchAll(BLOCK)].flatMap(([, language, code, output]) => {
    // A line that is indented continues the one before.
    const commands = language === "sh" ? code.split(/\n(?=\S)/).filter((line) => COMMAND.test(line)) : [];
    if (commands.length > 0) return [{ language, code: commands.join("\n"), output }];
    return language === "sql" || language === "js" ? [{ language, code, output }] : [];
  });
  if (examples.length === 0) continue;

  test(`the examples in ${path} run`, async () => {
    const folder = test.info().outputPath("samples");
    cpSync(SAMPLES, folder, { recursive: true });
    const db = await openDatabase({ threads: 1 });
    for (const name of readdirSync(SAMPLES)) await db.load(tableNameOf(name), join(SAMPLES, name));
    for (const { language, code, output } of examples) {
      if (language === "sql") {
        await expect(db.query(code), code).resolves.toBeDefined();
        continue;
      }
      if (language === "js") writeFileSync(join(folder, "example.js"), code);
      const printed = run(language === "js" ? `"${process.execPath}" example.js` : code, folder);
      if (output !== undefined) expect(printed.replace(/ +$/gm, "")).toBe(output);
    }
    await db.close();
  });
}
