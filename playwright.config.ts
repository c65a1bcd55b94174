import { defineConfig } from "@playwright/test";
import { chromiumLaunchOptions } from "./e2e/support/chromium";

const port = Number(process.env.E2E_PORT ?? 4173);
const baseURL = `http://127.0.0.1:${port}/`;

// The specs run against the production build, so `npm run build` comes first.
export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  projects: [
    { name: "app", testIgnore: /e2e[\\/](spark|package)[\\/]/ },
    // These install from the network, and need Firefox.
    { name: "package", testDir: "e2e/package" },
  ],
  workers: process.env.CI ? 2 : 1,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  // A test that needs its second try is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL,
    launchOptions: chromiumLaunchOptions(),
    viewport: { width: 1440, height: 900 },
    // Filling the offline cache in every test is slow, and hides requests from `page.route`.
    serviceWorkers: "block",
  },
  webServer: { command: `npx vite preview --host 127.0.0.1 --port ${port} --strictPort`, url: baseURL },
});
