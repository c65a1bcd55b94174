// `npm install --global <git URL>` builds the package in a temporary clone. The inner npm that it starts for this
// inherits --global, and replaces the half-installed package with a link to that clone. The clone is then deleted, and
// the install fails. This runs between the two, and puts back the folder and the dependencies that were in it.
import { cpSync, existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import lock from "../package-lock.json" with { type: "json" };

const { npm_config_global_prefix: prefix = "", _PACOTE_NO_PREPARE_: isInnerNpm } = process.env;
const clone = realpathSync(".");
const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "mortise");

if (
  !isInnerNpm &&
  basename(clone).startsWith("git-clone") &&
  existsSync(installed) &&
  realpathSync(installed) === clone
) {
  unlinkSync(installed);
  mkdirSync(installed);
  for (const [path, entry] of Object.entries(lock.packages)) {
    if (path !== "" && !("dev" in entry) && existsSync(path)) cpSync(path, join(installed, path), { recursive: true });
  }
}
