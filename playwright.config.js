import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/toolchain/browser.js";

const port = Number(process.env.PORT ?? 4180);
const FIREFOX_SPEC = "firefox.spec.ts";
/** These meet the page's own deadlines, for Stop, a silent worker or a frame, so they need the cores. */
const SERIAL_SPECS = ["faults.spec.ts", "run.spec.ts", "viewer.spec.ts", "views.spec.ts"];
const inChromium = { launchOptions: launchOptions() };

export default defineConfig({
  testDir: "tests/e2e",
  // `npm test` gives more to the projects that can share the cores.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  // Generous limits that catch a hang; no test is about speed.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  reporter: "list",
  use: {
    baseURL: `http://localhost:${port}/`,
    viewport: { width: 1440, height: 900 },
    screenshot: "only-on-failure",
  },
  projects: [
    { name: "chromium", testIgnore: [FIREFOX_SPEC, ...SERIAL_SPECS], use: inChromium },
    { name: "chromium-serial", testMatch: SERIAL_SPECS, use: inChromium },
    { name: "firefox", testMatch: FIREFOX_SPEC },
  ],
  webServer: { command: `node tests/e2e/server.js ${port}`, port },
});
