import type { Locator } from "@playwright/test";

import { flaws } from "../support/accessibility";
import { TEAM, expect, pageOf, test } from "../support/fixtures";
import type { Server } from "../support/server";

test.use({ table: `${TEAM}\nclient,shop,Demo shop,,,console:evaluate,,,,` });

const ENDPOINTS = [
  { name: "export_orders", path: "/api/export", rule: 'rights = "A002"' },
  { name: "refund_order", path: "/api/refund", rule: 'rights = "orders:refund,orders:void"' },
  { name: "edit_order", path: null, rule: 'roles = "Editor", with = OfficeHours' },
  { name: "partner_feed", path: "/feed", rule: 'identity = Partner, rights = "A002"' },
  { name: `<b>${"front_page".repeat(12)}</b>`, path: "/", rule: null },
];

async function publish(server: Server): Promise<void> {
  const client_secret: string = server.run(["secret", "shop"]).trim();
  const body = new URLSearchParams({ grant_type: "client_credentials", client_id: "shop", client_secret });
  const token: Response = await fetch(`${server.url}/oauth/token`, { method: "POST", body });
  const { access_token } = (await token.json()) as { access_token: string };
  const answer: Response = await fetch(`${server.url}/v1/endpoints`, {
    method: "PUT",
    headers: { authorization: `Bearer ${access_token}`, "content-type": "application/json" },
    body: JSON.stringify({ endpoints: ENDPOINTS }),
  });
  expect(answer.status).toBe(200);
}

test("an application's functions, who passes, and the rights that it lacks", async ({ admin, server }) => {
  await admin.open("/admin");
  await admin.follow("Applications");
  await expect(admin.card("Connect an application")).toContainText("PUT /v1/endpoints");

  await publish(server);
  await admin.open("/admin/applications");
  await expect(admin.rows("Known applications")).toHaveText([/shop.*Demo shop.*5/, /Grantline console/]);
  const rule = (name: string): Locator => admin.page.locator(".endpoints").filter({ hasText: name });
  await expect(rule("edit_order")).toContainText("A custom check has the last word");
  await expect(rule("partner_feed")).toContainText("Partner is the application’s own kind of identity");
  await expect(rule("<b>front_page")).toContainText("Open to everyone");
  await admin.follow("2 pass", rule("export_orders"));
  await expect(admin.rows("Who passes")).toHaveText([/app-reports/, /maya/]);

  const missing = admin.card("Rights named in code that do not exist");
  await expect(missing.getByRole("link")).toHaveText(["orders:refund", "orders:void"]);
  await admin.press("Create these 2 rights");
  await expect(admin.toast).toContainText("Created 2 rights");
  await expect(missing).toHaveCount(0);
  await admin.open(pageOf("right", "orders:void"));
  await expect(admin.rows("Functions it opens")).toHaveText([/refund_order.*shop/]);

  await admin.follow("shop", admin.card("Functions it opens"));
  await admin.send({ "Function, path or rule": "/API/EXP" }, "Search");
  await expect(admin.heading).toHaveText("shop");
  await expect(admin.rows()).toHaveText([/export_orders/]);
});

test("a denial is previewed with the functions that it takes, and a deletion warns", async ({
  admin,
  server,
}) => {
  await publish(server);
  await admin.open(pageOf("user", "maya"));
  const callable = admin.rows("Functions they can call");
  await expect(callable).toHaveText([/export_orders/, /edit_order.*A custom check decides/]);
  const denials = admin.card("Denials");
  await denials.getByRole("combobox").fill("A002");
  await denials.getByRole("combobox").blur();
  await admin.press("Preview", denials);
  await expect(admin.rows("Functions gained and lost")).toHaveText([/export_orders.*shop.*Lost by 1/]);
  await admin.press("Apply");
  await expect(callable).toHaveText([/edit_order/]);

  await admin.open(pageOf("role", "Editor"));
  await expect(admin.rows("Functions it opens")).toHaveText([
    /export_orders/,
    /edit_order/,
    /partner_feed.*Not for stored accounts/,
  ]);
  await admin.press("Delete");
  await expect(admin.page.locator(".callout")).toContainText("One function of shop names role Editor.");
  await expect(admin.rows("Functions gained and lost")).toHaveText([/edit_order.*Lost by 2/]);
});

test("the pages fit a phone and pass axe, in Chinese too @hydrated", async ({ admin, server }) => {
  await publish(server);
  await admin.open(pageOf("right", "A002"));
  expect(await flaws(admin)).toEqual([]);
  await admin.press("Delete");
  expect(await flaws(admin)).toEqual([]);
  await admin.page.context().addCookies([{ name: "grantline-language", value: "zh-CN", url: server.url }]);
  await admin.open("/admin/applications");
  await expect(admin.heading).toHaveText("应用程序");
  expect(await flaws(admin)).toEqual([]);
  await admin.open("/admin");
  await admin.press("创建这 2 项权限");
  await expect(admin.toast).toContainText("已创建 2 项权限");
});
