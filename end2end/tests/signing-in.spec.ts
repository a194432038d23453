import { PASSWORD, expect, pageOf, test } from "../support/fixtures";

test.use({ accounts: "admin,pia" });

test("a wrong password keeps the id, and the right one leads to the page that was asked for", async ({
  guest,
}) => {
  await guest.open(pageOf("role", "Editor"));
  await guest.send({ Id: "admin", Password: "not the password" }, "Sign in");
  await expect(guest.alert).toContainText("wrong");
  await expect(guest.field("Id")).toHaveValue("admin");
  await expect(guest.field("Password")).toHaveValue("");
  expect(await guest.page.content()).not.toContain("not the password");

  await guest.send({ Password: PASSWORD }, "Sign in");
  await expect(guest.heading).toHaveText("Editor");
  await guest.press("Sign out");
  await guest.open("/admin");
  await expect(guest.heading).toHaveText("Sign in");
});

test("signing in never leads off the site", async ({ guest, server }) => {
  const host = new URL(server.url).host;
  for (const next of [
    `//${host}/healthz`,
    `/\\${host}/healthz`,
    `http://${host}/healthz`,
    "/admin\r\nX-Test: 1",
  ]) {
    await guest.open(`/sign-in?${new URLSearchParams({ next }).toString()}`);
    await guest.send({ Id: "admin", Password: PASSWORD }, "Sign in");
    await expect(guest.page).toHaveURL("/admin");
  }
});

test("someone without console rights gets their own page and no other", async ({ guest }) => {
  await guest.signIn("pia");
  await expect(guest.card("Identity")).toContainText("Web user");
  await expect(guest.card("Effective rights")).toContainText("You hold no rights");
  await expect(guest.page.getByRole("navigation").getByRole("link")).toHaveText(["Your account"]);

  expect((await guest.open("/admin/users"))?.status()).toBe(403);
  await expect(guest.heading).toHaveText("Not allowed");
  expect(await guest.page.content()).not.toContain("maya");
  expect((await guest.open("/nowhere"))?.status()).toBe(404);
  await guest.press("Sign out");
  await expect(guest.heading).toHaveText("Sign in");
});

test("changing a password ends the other sessions, and one can be ended by hand", async ({
  guest,
  another,
}) => {
  const elsewhere = await another();
  await elsewhere.enter("pia");
  await guest.signIn("pia");
  await guest.press("End", guest.card("Sessions"));
  await expect(guest.rows("Sessions")).toContainText(["This one"]);
  await elsewhere.open("/account");
  await expect(elsewhere.heading).toHaveText("Sign in");

  await elsewhere.enter("pia");
  await guest.send(
    { "Current password": "not the password", "New password": "山间的灯塔照着一只旧木船" },
    "Change password",
  );
  await expect(guest.field("Current password")).toHaveAttribute("aria-invalid", "true");
  await guest.send(
    { "Current password": PASSWORD, "New password": "山间的灯塔照着一只旧木船" },
    "Change password",
  );
  await expect(guest.toast).toContainText("Your password is changed");
  await elsewhere.open("/account");
  await expect(elsewhere.heading).toHaveText("Sign in");
});

test("an admin ends sessions, resets a password and disables a user", async ({ admin, another }) => {
  const pia = await another();
  await pia.signIn("pia");
  await admin.open(pageOf("user", "pia"));
  await admin.press("End", admin.card("Sessions"));
  await pia.follow("Your account");
  await expect(pia.heading).toHaveText("Sign in");

  await admin.send({ "Temporary password": "a temporary one" }, "Reset password");
  await expect(admin.card("Signing in")).toContainText("To be changed");
  await pia.signIn("pia", "a temporary one");
  await expect(pia.page.getByText("Choose one of your own")).toBeVisible();

  await admin.confirm("Disable");
  await pia.signIn("pia", "a temporary one");
  await expect(pia.alert).toContainText("wrong");
  await admin.press("Enable");
  await expect(admin.toast).toContainText("Enabled user pia");
});

test("a client has two secrets during a rotation", async ({ admin, request }) => {
  const signIn = async (secret: string): Promise<number> =>
    (await request.post("/api/sign_in_client", { form: { id: "app-reports", secret } })).status();
  await admin.open(pageOf("client", "app-reports"));
  await admin.press("Issue a secret");
  const old = await admin.card("New secret").locator("code").innerText();
  expect(await signIn(old)).toBe(200);
  await admin.press("Issue a secret");
  const fresh = await admin.card("New secret").locator("code").innerText();
  await expect(admin.card("Secrets")).toContainText("two secrets at most");

  await admin.confirm("Revoke", admin.card("Secrets").getByRole("listitem").filter({ hasText: "Last used" }));
  await expect(admin.card("Secrets").getByRole("listitem")).toContainText(["Never used"]);
  expect(await admin.page.content()).not.toContain(fresh);
  expect([await signIn(fresh), await signIn(old)]).toEqual([200, 401]);
});
