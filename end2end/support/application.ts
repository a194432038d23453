import { once } from "node:events";
import { type IncomingMessage, type ServerResponse, createServer } from "node:http";
import type { AddressInfo } from "node:net";

import * as oidc from "openid-client";

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
}

/** A small site that signs people in with `openid-client`. It is on another host than Grantline. */
export class Application {
  url = "";
  /** What it has learnt of the last person who signed in. */
  user: { idToken: string; claims: oidc.IDToken; info: oidc.UserInfoResponse } | undefined;
  private configuration!: oidc.Configuration;
  private checks: oidc.AuthorizationCodeGrantChecks = {};
  private readonly server = createServer((request, response) => void this.answer(request, response));

  async listen(): Promise<void> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://localhost:${(this.server.address() as AddressInfo).port}`;
  }

  /** Its own calls go to the instance at `backChannel`, while browsers go to the issuer. */
  async connect(issuer: string, backChannel: string, id: string, secret: string): Promise<void> {
    this.configuration = await oidc.discovery(
      new URL(issuer),
      id,
      undefined,
      oidc.ClientSecretBasic(secret),
      {
        execute: [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks],
        timeout: 60,
        [oidc.customFetch]: (url, options) =>
          fetch(url.replace(new URL(issuer).origin, backChannel), options as RequestInit),
      },
    );
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const page: string = await this.page(new URL(request.url ?? "/", this.url)).catch(
      (error: Error & { error?: string }) => `<h1>${escaped(error.error ?? String(error))}</h1>`,
    );
    response.setHeader("content-type", "text/html; charset=utf-8");
    response.end(`<!doctype html><link rel="icon" href="data:,">${page}`);
  }

  private async page(url: URL): Promise<string> {
    if (url.pathname === "/start") return this.start(Object.fromEntries(url.searchParams));
    if (url.pathname !== "/callback") return "<h1>Goodbye</h1>";
    const tokens = await oidc.authorizationCodeGrant(this.configuration, url, this.checks);
    const claims = tokens.claims() as oidc.IDToken;
    const info = await oidc.fetchUserInfo(this.configuration, tokens.access_token, claims.sub);
    this.user = { idToken: tokens.id_token ?? "", claims, info };
    const leave = (name: string, hint: Record<string, string>): string => {
      const parameters = { post_logout_redirect_uri: `${this.url}/`, ...hint };
      return `<a href="${escaped(oidc.buildEndSessionUrl(this.configuration, parameters).href)}">${name}</a>`;
    };
    return `<h1>Hello, ${escaped(info.preferred_username ?? "")}</h1>
      ${leave("Leave", { id_token_hint: this.user.idToken })} ${leave("Leave without a token", {})}`;
  }

  /** Offers the same request as a link and as a form. */
  private async start(wishes: Record<string, string>): Promise<string> {
    const [verifier, state, nonce] = [oidc.randomPKCECodeVerifier(), oidc.randomState(), oidc.randomNonce()];
    const maxAge: number | undefined = wishes.max_age ? Number(wishes.max_age) : undefined;
    this.checks = { pkceCodeVerifier: verifier, expectedState: state, expectedNonce: nonce, maxAge };
    const url: URL = oidc.buildAuthorizationUrl(this.configuration, {
      redirect_uri: `${this.url}/callback`,
      scope: "openid profile email roles",
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: "S256",
      state,
      nonce,
      ...wishes,
    });
    const fields = [...url.searchParams].map(
      ([name, value]) => `<input type="hidden" name="${name}" value="${escaped(value)}">`,
    );
    return `<a href="${escaped(url.href)}">Enter</a>
      <form method="post" action="${url.origin}${url.pathname}">${fields.join("")}<button>Post</button></form>`;
  }
}
