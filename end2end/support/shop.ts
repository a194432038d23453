import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

import { type Locator, type Page, expect } from "@playwright/test";

export const ROOT: string = resolve(import.meta.dirname, "../..");

/** Loopback addresses that were free a moment ago, for programs that must know theirs before they start. */
export async function freeAddresses(count: number): Promise<string[]> {
  const holders = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(holders.map((holder) => once(holder, "listening")));
  const addresses = holders.map((holder) => `127.0.0.1:${(holder.address() as AddressInfo).port}`);
  await Promise.all(holders.map((holder) => once(holder.close(), "close")));
  return addresses;
}

/** A shell in what looks like the repository's root, after `scripts/shop --build-only`. */
export class Terminal {
  output = "";
  private readonly folder: string = mkdtempSync(join(tmpdir(), "grantline-"));
  private readonly shell: ChildProcessWithoutNullStreams;
  private commands = 0;

  constructor() {
    symlinkSync(join(ROOT, "scripts"), join(this.folder, "scripts"));
    symlinkSync(join(ROOT, "examples"), join(this.folder, "examples"));
    symlinkSync(resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target"), join(this.folder, "target"));
    const kept = Object.entries(process.env).filter(([name]) => !/^(GRANTLINE|SHOP|CARGO)_/.test(name));
    const env = { ...Object.fromEntries(kept), TMPDIR: this.folder, SHOP_BUILT: "yes" };
    // In a process group of its own, so that `close` ends all that it started.
    this.shell = spawn("bash", ["-e"], { cwd: this.folder, env, detached: true });
    for (const stream of [this.shell.stdout, this.shell.stderr]) {
      stream.on("data", (chunk: Buffer) => (this.output += chunk.toString()));
    }
  }

  /** Runs commands, each of which must succeed. */
  async run(commands: string): Promise<void> {
    const mark = `<done ${++this.commands}>`;
    this.shell.stdin.write(`{\n${commands}\n} </dev/null\necho '${mark}'\n`);
    await this.printed(new RegExp(mark));
  }

  /** Waits for output, and gives the pattern's first group. */
  async printed(pattern: RegExp): Promise<string> {
    const isOver = (): boolean => pattern.test(this.output) || this.shell.exitCode !== null;
    await expect
      .poll(isOver, { timeout: 60_000, intervals: [50] })
      .toBe(true)
      .catch(() => undefined);
    expect(this.output).toMatch(pattern);
    return pattern.exec(this.output)?.[1] ?? "";
  }

  close(): void {
    try {
      if (this.shell.pid) process.kill(-this.shell.pid, "SIGKILL");
    } catch (error) {
      // The group is gone if a command failed and nothing was running.
      if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
    }
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Someone at the shop. */
export class Shopper {
  constructor(
    readonly page: Page,
    readonly url: string,
  ) {}

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  link(name: string): Locator {
    return this.page.getByRole("link", { name, exact: true });
  }

  /** Only a hydrated page asks about its access. */
  async asked(): Promise<void> {
    await this.page.waitForResponse(/\/api\/grantline_access/, { timeout: 60_000 });
  }

  /** Goes from the shop to Grantline's sign-in page, and comes back to the orders. */
  async signIn(id: string, password: string): Promise<void> {
    await this.page.goto(this.url);
    await this.link("Sign in").click();
    await this.page.locator("html[data-hydrated]").waitFor({ state: "attached" });
    await expect(this.page.getByRole("main")).toContainText("Demo Shop");
    await this.page.getByLabel("Id", { exact: true }).fill(id);
    await this.page.getByLabel("Password", { exact: true }).fill(password);
    await this.button("Sign in").click();
    await this.page.waitForURL(`${this.url}/orders`);
    await this.asked();
  }

  /** The status of the export's server function, called without its button. */
  async exportStatus(): Promise<number> {
    return (await this.page.request.post(`${this.url}/api/export_orders`, { form: {} })).status();
  }
}
