import { test as base, expect } from "@playwright/test";
import * as oauth from "openid-client";

import { Server } from "../support/server";

const ID = "报表 ci+prod:100%";

const test = base.extend<{ server: Server }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  server: async ({}, use) => {
    const server = new Server();
    server.import(`client,${ID},,,,console:read,,,,`);
    await server.start();
    await use(server);
    await server.remove();
  },
});

function client(server: Server, authentication: oauth.ClientAuth): oauth.Configuration {
  const metadata = { issuer: server.url, token_endpoint: `${server.url}/oauth/token` };
  const configuration = new oauth.Configuration(metadata, ID, undefined, authentication);
  oauth.allowInsecureRequests(configuration);
  return configuration;
}

for (const method of [oauth.ClientSecretBasic, oauth.ClientSecretPost]) {
  test(`a token from ${method.name} opens what the client may use`, async ({ server }) => {
    const configuration = client(server, method(server.run(["secret", ID]).trim()));
    const { access_token } = await oauth.clientCredentialsGrant(configuration);
    const get = (path: string): Promise<Response> =>
      oauth.fetchProtectedResource(configuration, access_token, new URL(path, server.url), "GET");

    expect(await (await get("/v1/export")).text()).toContain(ID);
    expect(await (await get("/v1/audit")).json()).toMatchObject({ error: "forbidden" });
  });
}

test("a wrong secret in the form is an OAuth error", async ({ server }) => {
  const asking = oauth.clientCredentialsGrant(client(server, oauth.ClientSecretPost("wrong")));
  await expect(asking).rejects.toMatchObject({ name: "ResponseBodyError", error: "invalid_client" });
});

test("a wrong secret in the header gets the Basic challenge", async ({ server }) => {
  const asking = oauth.clientCredentialsGrant(client(server, oauth.ClientSecretBasic("wrong")));
  await expect(asking).rejects.toMatchObject({ status: 401, cause: [{ scheme: "basic" }] });
});

test("a bad token is challenged as invalid_token", async ({ server }) => {
  const url = new URL("/v1/export", server.url);
  const asking = oauth.fetchProtectedResource(client(server, oauth.None()), "wrong", url, "GET");
  await expect(asking).rejects.toMatchObject({
    cause: [{ scheme: "bearer", parameters: { error: "invalid_token" } }],
  });
});
