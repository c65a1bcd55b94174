import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["e2e/spark/*.test.ts"],
    globalSetup: "e2e/spark/global-setup.ts",
    // Each file keeps a JVM busy.
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
