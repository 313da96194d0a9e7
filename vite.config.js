import { defineConfig } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { securityPolicy } from "./scripts/site/policy.js";
import { singleFile } from "./scripts/site/single-file.js";
import { withoutStockShaders } from "./scripts/site/stock-shaders.js";

/** Writes sw.js, which keeps one whole release for use offline; www/state/offline.ts starts it. */
function offlineCache() {
  return VitePWA({
    injectRegister: false,
    manifest: false,
    workbox: {
      globPatterns: ["**/*"],
      globIgnores: ["spherebox.html"],
      // A quick wasm build is over Workbox's own limit; the site's size has a check of its own.
      maximumFileSizeToCacheInBytes: Number.MAX_SAFE_INTEGER,
      // Course platforms and mail programs add parameters of their own to an address.
      ignoreURLParametersMatching: [/./],
      navigateFallback: null,
      inlineWorkboxRuntime: true,
      clientsClaim: true,
    },
  });
}

export default defineConfig(({ mode }) => ({
  // Relative addresses let any static host serve the site from any folder.
  base: "./",
  plugins: [
    withoutStockShaders(),
    mode === "single-file" ? singleFile() : [securityPolicy(), offlineCache()],
  ],
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  build: { target: "es2022", chunkSizeWarningLimit: 800 },
  test: {
    include: ["www/**/*.test.{ts,tsx}", "bindings/js/src/**/*.test.ts", "scripts/**/*.test.js"],
    // It catches a hang; no test is about speed.
    testTimeout: 120_000,
  },
}));
