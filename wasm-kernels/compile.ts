// Compiles the kernels into wasm-kernels/dist, reusing an earlier build of the same sources.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";

const SOURCES = "wasm-kernels";
const OUTPUT = join(SOURCES, "dist");

function fingerprint(): string {
  const sources = readdirSync(SOURCES, { recursive: true, encoding: "utf8" })
    .map((name) => join(SOURCES, name))
    .filter((path) => path.endsWith(".ts") && !path.startsWith(OUTPUT));
  const hash = createHash("sha256");
  for (const path of ["asconfig.json", "node_modules/assemblyscript/package.json", ...sources.sort()]) {
    hash.update(path).update(readFileSync(path));
  }
  return hash.digest("hex").slice(0, 16);
}

function compileInto(cache: string): void {
  const staging = `${cache}.${process.pid}`;
  const asc = ["node_modules/assemblyscript/bin/asc.js", "--outFile", join(staging, "kernels.wasm")];
  if (spawnSync(process.execPath, asc, { stdio: "inherit" }).status !== 0) process.exit(1);
  if (existsSync(cache)) rmSync(staging, { recursive: true });
  else renameSync(staging, cache);
}

const cache = join("node_modules", ".cache", "kernels", fingerprint());
if (!existsSync(cache)) compileInto(cache);
cpSync(cache, OUTPUT, { recursive: true });
