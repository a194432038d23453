import { type BrowserContext, type Page, test as base, expect } from "@playwright/test";

import { PASSWORD, Server } from "./server";
import { Visitor } from "./visitor";

export { expect };
export { HEADER, PASSWORD } from "./server";
export { type Visitor, pageOf } from "./visitor";

/** The made-up tenant that most tests start from. */
export const TEAM = `
right,A002,Export orders,,,,,,,
right,orders:read,Read orders,,,,,,,
right,orders:write,Write orders,,,,,,,
right,d001,Edit any note,,,,,,,
role,Viewer,,,,orders:read,,,,
role,Editor,,,Viewer,"A002,orders:write",,,,
user,admin,Test Admin,,Admin,,,,,
user,maya,Maya,maya@example.com,Editor,,,,,
user,noah,Noah,,Editor,,A002,,,
user,pia,Pia,,,,,,,
client,app-reports,Reports,,,A002,,,,`;

interface Options {
  /** Rows to import before the server starts. With none, it waits to be set up. */
  table: string;
  /** The users who get PASSWORD, joined by commas. */
  accounts: string;
  /** Whether to serve the demo, which brings its own data. */
  demo: boolean;
}

interface Fixtures {
  server: Server;
  /** Someone who has not signed in, at the test's own page. */
  guest: Visitor;
  /** The same page, signed in as `admin`. */
  admin: Visitor;
  /** Opens a further browser, with cookies of its own. */
  another: () => Promise<Visitor>;
  /** What the browsers complained of. The test fails unless it is empty at the end. */
  complaints: string[];
}

/** Chromium logs every refusal by status, and a test that causes one checks it on the page. */
const REFUSAL = /^Failed to load resource: the server responded with a status of 4\d\d/;

function watch(page: Page, complaints: string[]): void {
  page.on("pageerror", (error) => complaints.push(String(error)));
  page.on("dialog", (dialog) => {
    complaints.push(`a script opened a dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  page.on("console", (message) => {
    const isRefusal: boolean =
      REFUSAL.test(message.text()) && !/\.(css|js|wasm|ico)$/.test(message.location().url);
    if (["error", "warning"].includes(message.type()) && !isRefusal) {
      complaints.push(message.text());
    }
  });
}

export const test = base.extend<Options & Fixtures>({
  table: [TEAM, { option: true }],
  accounts: ["admin", { option: true }],
  demo: [false, { option: true }],

  server: async ({ table, accounts, demo }, use) => {
    const server = new Server();
    try {
      if (table && !demo) {
        server.import(table);
        accounts.split(",").forEach((id) => server.run(["password", id], PASSWORD));
      }
      await server.start(demo ? ["--demo"] : []);
      await use(server);
      expect(server.log).not.toContain("panicked");
    } finally {
      await server.remove();
    }
  },

  baseURL: ({ server }, use) => use(server.url),

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  complaints: async ({}, use) => {
    const complaints: string[] = [];
    await use(complaints);
    expect(complaints).toEqual([]);
  },

  page: async ({ page, complaints }, use) => {
    watch(page, complaints);
    await use(page);
  },

  guest: ({ page, javaScriptEnabled }, use) => use(new Visitor(page, javaScriptEnabled)),

  admin: async ({ guest }, use) => {
    await guest.enter("admin");
    await use(guest);
  },

  another: async ({ browser, baseURL, javaScriptEnabled, complaints }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async () => {
      const context: BrowserContext = await browser.newContext({ baseURL, javaScriptEnabled });
      contexts.push(context);
      const page: Page = await context.newPage();
      watch(page, complaints);
      return new Visitor(page, javaScriptEnabled);
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});
