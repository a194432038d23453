import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, type Server as Listener, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

import { expect } from "@playwright/test";

/** The path under which the proxy serves Grantline. */
export const BASE = "/access";

/** A real nginx on loopback. It passes on what is under BASE unchanged, and answers 404 to the rest. */
export class Nginx {
  private readonly folder: string = mkdtempSync(join(tmpdir(), "grantline-nginx-"));
  private child: ChildProcess | undefined;

  private constructor(
    private readonly port: number,
    /** Keeps the port taken until nginx starts. */
    private readonly placeholder: Listener,
  ) {}

  /** Finds a port first, because the server must know its public URL before nginx can know the server's. */
  static async reserve(): Promise<Nginx> {
    const placeholder: Listener = createServer().listen(0, "127.0.0.1");
    await once(placeholder, "listening");
    return new Nginx((placeholder.address() as AddressInfo).port, placeholder);
  }

  get origin(): string {
    return `http://127.0.0.1:${this.port}`;
  }

  /** Grantline's public URL. */
  get url(): string {
    return this.origin + BASE;
  }

  async start(upstream: string): Promise<void> {
    const file: string = join(this.folder, "nginx.conf");
    writeFileSync(file, this.configuration(upstream));
    await once(this.placeholder.close(), "close");
    // Debian keeps nginx in a folder that is only on root's PATH.
    const env: NodeJS.ProcessEnv = { PATH: [process.env.PATH, "/usr/sbin"].join(delimiter) };
    const child = spawn("nginx", ["-p", `${this.folder}/`, "-c", file, "-e", "stderr"], { env });
    let log = "";
    child.stderr.on("data", (chunk: Buffer) => (log += chunk.toString()));
    await once(child, "spawn");
    this.child = child;
    // It writes its pid file once it has bound its port.
    const state = (): string => (existsSync(join(this.folder, "nginx.pid")) ? "up" : `not up: ${log}`);
    await expect.poll(state).toBe("up");
  }

  /** The requests that it has had for anything outside BASE. */
  strays(): string[] {
    return readFileSync(join(this.folder, "strays.log"), "utf8").split("\n").filter(Boolean);
  }

  async remove(): Promise<void> {
    if (this.placeholder.listening) this.placeholder.close();
    if (this.child?.exitCode === null && this.child.kill("SIGKILL")) {
      await once(this.child, "exit");
    }
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** One process that writes only to its own folder, so that any user can run it. */
  private configuration(upstream: string): string {
    const kinds: string[] = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
    return `
      daemon off;
      master_process off;
      pid nginx.pid;
      error_log stderr;
      events {}
      http {
        ${kinds.map((kind) => `${kind}_temp_path ${kind};`).join(" ")}
        log_format stray '$request_method $request_uri';
        access_log off;
        server {
          listen 127.0.0.1:${this.port};
          proxy_http_version 1.1;
          proxy_set_header Host $http_host;
          proxy_set_header X-Forwarded-For $remote_addr;
          proxy_redirect off;
          location = ${BASE} { proxy_pass ${upstream}; }
          location ${BASE}/ { proxy_pass ${upstream}; }
          location / { access_log strays.log stray; return 404; }
        }
      }`;
  }
}
