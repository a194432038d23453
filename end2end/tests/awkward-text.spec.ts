import { TEAM, expect, pageOf, test } from "../support/fixtures";

const ID = `</title><img src=x onerror=alert(1)> "a" %41+b/../_&c=#d ids[0]`;
const NAME = `</script><script>alert(1)</script><!-- &amp; \\u003c ' " \u2028 名字`;

test.use({ table: `${TEAM}\nuser,lines,"one\ntwo",,,,,,,` });

test("markup and URL characters stay text, wherever an id or a name goes", async ({ admin }) => {
  await admin.open("/admin/roles/new");
  await admin.send({ Id: ID, Name: NAME }, "Create role");
  await admin.send({ "Role to add": "Viewer" }, "Add");
  await admin.press("Apply");
  await expect(admin.heading).toHaveText(ID);

  await admin.open(pageOf("role", ID));
  await expect(admin.page).toHaveTitle(`${ID} · Role · Grantline`);
  await expect(admin.field("Name")).toHaveValue(NAME);
  for (const page of ["/admin", "/admin/matrix", "/admin/audit", pageOf("role", "Viewer"), "/admin/roles"]) {
    await admin.open(page);
    await expect(admin.page.locator("main")).toContainText(ID);
    await expect(admin.page.locator("img, main script")).toHaveCount(0);
  }

  await admin.send({ "Id or name": "%41+b/../_" }, "Search");
  await expect(admin.rows()).toHaveCount(1);
  await admin.follow(ID);
  await admin.press("Delete");
  await admin.press("Apply");
  await expect(admin.page.locator("main")).not.toContainText(ID);
});

test("a name keeps its line break when the email is edited", async ({ admin, server }) => {
  await admin.open(pageOf("user", "lines"));
  await admin.send({ Email: "lines@example.com" }, "Save");
  expect(server.run(["export"])).toContain('"one\ntwo",lines@example.com');
});
