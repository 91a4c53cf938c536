// Playwright only runs these tests. The browsers are the system's own, driven through WebDriver by launch.js.
import { defineConfig } from "@playwright/test";

export default defineConfig({
  testMatch: "jobs.ts",
  outputDir: "../../test-results/browsers",
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  projects: [{ name: "webkit" }, { name: "firefox" }],
});
