import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { resolve } from "node:path";

import { PASSWORD, expect, test as base } from "../support/fixtures";

const PAGE: string = readFileSync(resolve(import.meta.dirname, "../../docs/other-languages.md"), "utf8");

function block(language: string): string {
  return PAGE.split(`\`\`\`${language}\n`)[1]?.split("```")[0] ?? "";
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "localhost");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** Runs the page's commands and its program, with only their two addresses changed. */
const test = base.extend<{ app: string }>({
  app: async ({ server }, use) => {
    const app = `http://localhost:${await freePort()}`;
    const placed = (text: string): string =>
      text.replaceAll("http://localhost:4000", app).replaceAll("http://127.0.0.1:3000", server.url);
    await server.stop();
    const commands = `${placed(block("sh"))}printf '\\n%s' "$GRANTLINE_CLIENT_SECRET"`;
    const typed: string = commands.replaceAll(/^grantline password .*/gm, `$& <<< '${PASSWORD}'`);
    const secret: string | undefined = server.shell(typed).split("\n").at(-1);
    await server.start();

    const program = spawn(process.execPath, ["--input-type=module", "--eval", placed(block("js"))], {
      cwd: import.meta.dirname,
      env: { GRANTLINE_CLIENT_SECRET: secret },
    });
    let log = "";
    program.stderr.on("data", (chunk: Buffer) => (log += chunk.toString()));
    try {
      await new Promise((listening, failed) => {
        program.stdout.once("data", listening);
        program.once("close", () => failed(new Error(`the program stopped: ${log}`)));
      });
      await use(app);
    } finally {
      program.kill();
    }
  },
});

test("the manual's Node application signs people in and obeys decisions", async ({
  app,
  server,
  guest: ana,
  another,
}) => {
  const bo = await another();
  for (const [id, visitor, shown] of [
    ["ana", ana, "Here is the report, ana."],
    ["bo", bo, "bo may not read reports."],
  ] as const) {
    await visitor.open(app);
    await visitor.field("Id").fill(id);
    await visitor.field("Password").fill(PASSWORD);
    await visitor.page.getByRole("button", { name: "Sign in", exact: true }).click();
    await expect(visitor.page.locator("body")).toHaveText(shown);
  }

  const status = async (): Promise<number> => (await ana.page.request.get(app)).status();
  expect(await status()).toBe(200);
  server.shell(/`(grantline remove [^`]+)`/.exec(PAGE)?.[1] ?? "false");
  await expect.poll(status).toBe(403);
  await server.stop();
  expect(await status()).toBe(503);
});
