import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Tests that need real Spark are run by `npm run test:spark`.
    include: ["app/**/*.test.{ts,tsx}", "e2e/sql/**/*.test.ts"],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
