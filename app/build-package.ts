// Builds the library and the command line. vite.config.ts builds the page.
import { chmodSync, readFileSync } from "node:fs";
import { build, type Plugin } from "rolldown";
import manifest from "../package.json" with { type: "json" };
import { WORKER_CHUNKS } from "./database/worker-chunks";

/** Points each `new URL(…, import.meta.url)` at the built file, and keeps the form, which users' bundlers follow. */
const builtUrls: Plugin = {
  name: "built-urls",
  transform: {
    filter: { id: /open-(browser|node)\.ts$/ },
    handler: (code) => code.replace("-worker.ts", "-worker.js").replace("../../wasm-kernels/dist/", "../"),
  },
};

const copiedFiles: Plugin = {
  name: "copied-files",
  generateBundle(): void {
    for (const path of ["wasm-kernels/dist/kernels.wasm", "app/database/mortise.d.ts"]) {
      this.emitFile({ type: "asset", fileName: path.split("/").at(-1), source: readFileSync(path) });
    }
  },
};

const dependency = new RegExp(`^(${Object.keys(manifest.dependencies).join("|")})(/|$)`);

function into(folder: string): { dir: string; entryFileNames: string; chunkFileNames: string } {
  return { dir: "dist", entryFileNames: `${folder}/[name].js`, chunkFileNames: `${folder}/[name]-[hash].js` };
}

await build([
  {
    platform: "node",
    input: { index: "app/database/library-node.ts", cli: "app/cli/main.ts" },
    external: dependency,
    plugins: [builtUrls, copiedFiles],
    output: into("node"),
  },
  {
    platform: "node",
    input: "app/database/node-worker.ts",
    external: dependency,
    output: into("node"),
  },
  {
    input: { index: "app/database/library-browser.ts" },
    external: "apache-arrow",
    plugins: [builtUrls],
    output: into("browser"),
  },
  // A development server hands a dependency's worker to the browser as it is, so this one imports no package.
  {
    input: "app/database/browser-worker.ts",
    output: { ...into("browser"), minify: true, codeSplitting: WORKER_CHUNKS },
  },
]);
// An install by path links to this file, and npm makes it executable only once.
chmodSync("dist/node/cli.js", 0o755);
