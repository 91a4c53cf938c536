import { defineConfig } from "@playwright/test";
import { systemChromium } from "./scripts/lib/toolchain.js";

const port = Number(process.env.WINDROSE_TEST_PORT ?? 4791);
// A subfolder, so that a path which works only at the root of a host fails here.
const baseURL = `http://127.0.0.1:${port}/some/folder/`;

export default defineConfig({
  testDir: "e2e",
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    // It would copy the whole site in every test, and hide requests from routes.
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: systemChromium(),
  },
  webServer: { command: `node scripts/start.js --no-build --port ${port} --base /some/folder/`, url: baseURL },
});
