// Makes sure that there is a browser for the specs.
import { spawnSync } from "node:child_process";
import { findChromium } from "./chromium";

const AS_ROOT = process.getuid?.() === 0 ? "" : "sudo ";
const WAYS = [
  "npx playwright install --no-shell chromium",
  `${AS_ROOT}apt-get update && ${AS_ROOT}apt-get install --yes --no-install-recommends chromium`,
];

function startsUp(browser: string | undefined): boolean {
  // On Windows, --version opens a window.
  return browser !== undefined && (process.platform === "win32" || spawnSync(browser, ["--version"]).status === 0);
}

for (const command of WAYS) {
  if (startsUp(findChromium())) break;
  console.log(`There is no Chrome or Chromium to test in. Running: ${command}`);
  spawnSync(command, { shell: true, stdio: "inherit" });
}
if (!startsUp(findChromium())) {
  console.error("No browser could be installed. Install Chrome or Chromium, or set CHROMIUM_PATH.");
  process.exitCode = 1;
}
