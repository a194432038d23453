import { Secret, TOTP } from "otpauth";

import { Application } from "../support/application";
import { enrol } from "../support/authenticator";
import { PASSWORD, TEAM, type Visitor, test as base, expect, pageOf } from "../support/fixtures";
import { Server } from "../support/server";

const NEW_PASSWORD = "a phrase that nobody else knows";

/** The browser uses one instance, and the application another. */
const test = base.extend<{ shop: Application }>({
  shop: async ({ server }, use) => {
    const [shop, second] = [new Application(), new Server()];
    try {
      await shop.listen();
      await second.start(["--database", server.database, "--public-url", server.url]);
      await shop.connect(server.url, second.url, "shop", server.run(["secret", "shop"]).trim());
      await use(shop);
    } finally {
      shop.close();
      await second.remove();
    }
  },
});

test.use({ table: `${TEAM}\nclient,shop,The <Shop>,,,,,,,`, accounts: "admin,maya" });

/** Clicks something that may end at the application, whose pages never hydrate. */
async function click(user: Visitor, name: string, heading: string): Promise<void> {
  const options = { name, exact: true };
  await user.page.getByRole("link", options).or(user.page.getByRole("button", options)).click();
  await expect(user.heading).toHaveText(heading);
  if (!user.page.url().startsWith("http://localhost")) await user.settle();
}

test("an admin registers an application, and a user signs in to it and out", async ({
  admin,
  another,
  server,
  shop,
}) => {
  await admin.open(pageOf("client", "shop"));
  const card = admin.card("Sign in with Grantline");
  await expect(card).toContainText(`${server.url}/.well-known/openid-configuration`);
  await card.getByLabel("Return addresses").fill("http://shop.example/");
  await admin.send({ "Right needed to get in": "A002" }, "Save sign-in settings");
  await expect(card.getByLabel("Return addresses")).toHaveAccessibleDescription(/must use https/);
  await expect(card.getByLabel("Return addresses")).toHaveValue("http://shop.example/");
  await card.getByLabel("Return addresses").fill(`${shop.url}/callback\n${shop.url}/`);
  await admin.press("Save sign-in settings");
  await expect(admin.toast).toContainText("saved");
  await expect(card.getByLabel("Return addresses")).toHaveValue(`${shop.url}/callback\n${shop.url}/`);

  await admin.page.goto(`${shop.url}/start`);
  await click(admin, "Enter", "access_denied");

  const maya = await another();
  await maya.page.goto(`${shop.url}/start?login_hint=maya`);
  await click(maya, "Post", "Sign in to The <Shop>");
  await expect(maya.field("Id")).toHaveValue("maya");
  await maya.field("Password").fill(PASSWORD);
  await click(maya, "Sign in", "Hello, maya");
  expect(shop.user?.claims).toMatchObject({ email: "maya@example.com", roles: ["Editor", "Viewer"] });
  expect(shop.user?.info.rights).toEqual(["A002", "orders:read", "orders:write"]);

  // A post from another site comes without the cookie, and must still find the session.
  await maya.page.goto(`${shop.url}/start?prompt=none`);
  await click(maya, "Post", "Hello, maya");
  await click(maya, "Leave without a token", "Sign out of Grantline?");
  await click(maya, "Sign out", "Goodbye");
  await maya.page.goto(`${shop.url}/start?prompt=none`);
  await click(maya, "Enter", "login_required");
});

test("the way back leads through a second factor and a forced password change", async ({
  admin,
  another,
  server,
  shop,
}) => {
  server.run(["redirect", "shop", `${shop.url}/callback`, `${shop.url}/`]);
  const maya = await another();
  await maya.enter("maya");
  await maya.open("/account");
  const { nextCode } = await enrol(maya);
  await admin.open(pageOf("user", "maya"));
  await admin.send({ "Temporary password": PASSWORD }, "Reset password");

  await maya.page.goto(`${shop.url}/start?max_age=600`);
  await click(maya, "Enter", "Sign in to The <Shop>");
  await maya.send({ Id: "maya", Password: PASSWORD }, "Sign in");
  await maya.send({ Code: nextCode() }, "Verify");
  await maya.field("Current password").fill(PASSWORD);
  await maya.field("New password").fill(NEW_PASSWORD);
  await click(maya, "Change password", "Hello, maya");

  await click(maya, "Leave", "Goodbye");
  await maya.open("/account");
  await expect(maya.heading).toHaveText("Sign in");
});

test("a required second factor is added on the way, and its recovery codes stay in view", async ({
  admin,
  server,
  shop,
}) => {
  server.run(["redirect", "shop", `${shop.url}/callback`]);
  await admin.open("/admin");
  await admin.confirm("Require a second factor");

  await admin.page.goto(`${shop.url}/start?prompt=login`);
  await click(admin, "Enter", "Sign in to The <Shop>");
  await admin.send({ Id: "admin", Password: PASSWORD }, "Sign in");
  const app = new TOTP({ secret: Secret.fromBase32(await admin.page.locator(".key").innerText()) });
  await admin.send({ Code: app.generate(), "Your password": PASSWORD }, "Turn on");
  await expect(admin.card("Recovery codes").locator("code")).toHaveCount(10);
  await expect(admin.page.locator("meta[http-equiv=refresh]")).toHaveCount(0);
  await click(admin, "Continue to The <Shop>", "Hello, admin");
});
