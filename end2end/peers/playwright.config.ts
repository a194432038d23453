import { defineConfig } from "@playwright/test";

// These tests use Playwright's runner and no browser.
export default defineConfig({
  forbidOnly: true,
  workers: 1,
  timeout: 120_000,
  reporter: "list",
  outputDir: "../test-results",
});
