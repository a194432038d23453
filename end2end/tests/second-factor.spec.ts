import { enrol } from "../support/authenticator";
import { PASSWORD, TEAM, expect, pageOf, test } from "../support/fixtures";

test.use({ table: `${TEAM}\nuser,maya,,,,console:read,,,,`, accounts: "admin,maya" });

test("a second factor is asked for at sign-in, and no code works twice", async ({ admin }) => {
  await admin.open("/account");
  const { nextCode, recovery } = await enrol(admin);
  const code = nextCode();

  await admin.press("Sign out");
  await admin.open("/admin/roles");
  await admin.send({ Id: "admin", Password: PASSWORD }, "Sign in");
  expect((await admin.page.request.get("/admin", { maxRedirects: 0 })).status()).toBe(303);
  await admin.send({ Code: code }, "Verify");
  await expect(admin.heading).toHaveText("Roles");

  await admin.signIn("admin");
  await admin.send({ Code: code }, "Verify");
  await expect(admin.field("Code")).toHaveAccessibleDescription(/wrong or has been used/);
  await admin.send({ Code: recovery[0] ?? "" }, "Verify");
  await expect(admin.heading).toHaveText("Overview");

  await admin.open("/account/second-factor");
  await admin.send({ Code: recovery[0] ?? "", "Your password": PASSWORD }, "Remove second factor");
  await expect(admin.field("Code")).toHaveAttribute("aria-invalid", "true");
  await admin.send({ Code: recovery[1] ?? "", "Your password": PASSWORD }, "Remove second factor");
  await expect(admin.card("Second factor")).toContainText("Off");
});

test("a tenant requires a second factor, and an admin clears a lost one", async ({ admin, another }) => {
  const maya = await another();
  await maya.enter("maya");
  await admin.open("/admin");
  await admin.confirm("Require a second factor");
  await expect(admin.page.getByText("Your tenant requires a second factor")).toBeVisible();
  await enrol(admin);

  await maya.open("/admin/users");
  await expect(maya.page).toHaveURL("/account");
  await enrol(maya);
  await maya.follow("Users");
  await expect(maya.heading).toHaveText("Users");

  await admin.open(pageOf("user", "maya"));
  await admin.confirm("Clear second factor");
  await maya.signIn("maya");
  await expect(maya.page.getByText("Your tenant requires a second factor")).toBeVisible();
});
