import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { CONTENT_SECURITY_POLICY, ISOLATION_HEADERS } from "./app/cli/page-headers.ts";
import { WORKER_CHUNKS } from "./app/database/worker-chunks.ts";

/** In the page itself, so that it holds on hosts that send no headers. Development needs inline scripts. */
function contentSecurityPolicy(): Plugin {
  const attrs = { "http-equiv": "Content-Security-Policy", content: CONTENT_SECURITY_POLICY };
  return {
    name: "content-security-policy",
    apply: "build",
    transformIndexHtml: () => [{ tag: "meta", attrs, injectTo: "head-prepend" }],
  };
}

export default defineConfig({
  root: "app",
  publicDir: "../public",
  // Relative addresses let the app live under any sub-path.
  base: "./",
  plugins: [
    react(),
    contentSecurityPolicy(),
    VitePWA({
      // The page registers the service worker, and asks before it switches to a new version.
      registerType: "prompt",
      injectRegister: false,
      manifest: false,
      workbox: { globPatterns: ["**/*"], clientsClaim: true, navigateFallbackDenylist: [/\/local\//] },
    }),
  ],
  worker: { format: "es", rolldownOptions: { output: { codeSplitting: WORKER_CHUNKS } } },
  server: { headers: ISOLATION_HEADERS },
  preview: { headers: ISOLATION_HEADERS },
  build: {
    outDir: "../dist/app",
    emptyOutDir: true,
    target: "es2023",
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 700,
    // Some libraries carry directives for React's compiler and servers, which mean nothing here.
    rolldownOptions: { onwarn: (warning, warn) => warning.code === "MODULE_LEVEL_DIRECTIVE" || warn(warning) },
  },
});
