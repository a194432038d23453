import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import { defineConfig } from "@playwright/test";

/** `$CHROMIUM`, or one on the PATH. With neither, Playwright uses the browser that it installed. */
function chromium(): string | undefined {
  const folders: string[] = (process.env.PATH ?? "").split(delimiter);
  const names: string[] = ["chromium", "chromium-browser", "google-chrome"];
  return (
    process.env.CHROMIUM || names.flatMap((name) => folders.map((at) => join(at, name))).find(existsSync)
  );
}

export default defineConfig({
  testDir: "tests",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    locale: "en-GB",
    timezoneId: "Asia/Shanghai",
    viewport: { width: 1360, height: 900 },
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: chromium(), args: ["--disable-gpu", "--disable-quic"] },
  },
  // Every test runs both ways, unless it is tagged @hydrated or @plain.
  projects: [
    { name: "hydrated", grepInvert: /@plain/ },
    { name: "plain", grepInvert: /@hydrated/, use: { javaScriptEnabled: false } },
  ],
});
