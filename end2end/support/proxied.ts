import { test as direct, expect } from "./fixtures";
import { Nginx } from "./nginx";
import { Server } from "./server";

/** Tests of an empty server, or the demo, under a path behind nginx. Any request outside it fails them. */
export const test = direct.extend<{ nginx: Nginx }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  nginx: async ({}, use) => {
    const nginx: Nginx = await Nginx.reserve();
    try {
      await use(nginx);
    } finally {
      await nginx.remove();
    }
  },

  server: async ({ nginx, demo }, use) => {
    const server = new Server();
    try {
      await server.start(["--public-url", nginx.url, ...(demo ? ["--demo"] : [])]);
      await nginx.start(new URL(server.url).origin);
      // This one stray request shows that the proxy refuses and records them.
      expect((await fetch(`${nginx.origin}/outside`)).status).toBe(404);
      await use(server);
      expect(nginx.strays()).toEqual(["GET /outside"]);
      expect(server.log).not.toContain("panicked");
    } finally {
      await server.remove();
    }
  },

  page: async ({ page, nginx, complaints }, use) => {
    page.on("request", (request) => {
      const url: string = request.url();
      if (url.startsWith("http") && new URL(url).origin !== nginx.origin) {
        complaints.push(`a request went past the proxy: ${url}`);
      }
    });
    await use(page);
  },
});
