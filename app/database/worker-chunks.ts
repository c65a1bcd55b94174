import type { CodeSplittingOptions } from "rolldown";

/**
 * How the browser's worker is bundled. Chunks that load later, such as the Parquet reader, must not import the worker's
 * own script: under another address, as in Vite's development server, it would run a second time.
 */
export const WORKER_CHUNKS: CodeSplittingOptions = {
  groups: [{ name: "engine", tags: ["$initial"], test: (id) => !id.includes("browser-worker") }],
};
