// `npm install --global <git URL>` builds the package in a temporary clone. The inner npm that it starts for this
// inherits --global, and leaves a link to that clone where the package is about to be unpacked. The clone is then
// deleted, and the install fails. This runs between the two, and puts the empty folder back.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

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
}
