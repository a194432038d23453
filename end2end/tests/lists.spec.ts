import { TEAM, expect, pageOf, test } from "../support/fixtures";

const MANY = Array.from({ length: 120 }, (_, n) => `user,u${1000 + n},Name ${2000 - n},,,,,,,`).join("\n");

test.use({ table: `${TEAM}\n${MANY}` });

test("a list is searched, sorted and paged through its address", async ({ admin }) => {
  await admin.open("/admin/users");
  await expect(admin.rows()).toHaveCount(50);
  await admin.send({ "Id, name or email": "U1" }, "Search");
  await admin.follow("Name");
  await admin.follow("Next");
  await admin.follow("Next");
  await expect(admin.page).toHaveURL("/admin/users?q=U1&sort=name&page=3");
  await expect(admin.rows()).toHaveCount(20);
  await expect(admin.rows().last()).toContainText("u1000");

  await admin.page.goBack();
  await expect(admin.page.getByText("51–100 of 120")).toBeVisible();
  await admin.send({ "Id, name or email": "%" }, "Search");
  await expect(admin.page.getByText("No user matches")).toBeVisible();
});

test("errors stand beside their fields, and what was typed stays", async ({ admin }) => {
  await admin.open("/admin/users/new");
  await admin.send(
    { Id: "MAYA", Name: "王芳", Role: "Edtior", "First password": "a long enough one" },
    "Create user",
  );
  await expect(admin.field("Id")).toHaveAccessibleDescription(/maya/);
  await expect(admin.field("Name")).toHaveValue("王芳");
  await expect(admin.field("First password")).toHaveValue("");
  await admin.send({ Id: "wang" }, "Create user");
  await expect(admin.field("Role")).toHaveAccessibleDescription(/Edtior/);
  await expect(admin.page).toHaveURL("/admin/users/new");

  await admin.open(pageOf("role", "Viewer"));
  await admin.send({ "Role to add": "Editor" }, "Add");
  await expect(admin.field("Role to add")).toHaveAccessibleDescription(/Viewer.*Editor|Editor.*Viewer/);
  await expect(admin.field("Role to add")).toHaveValue("Editor");
});

test("many users get a role at once, and lose it at once", async ({ admin, server }) => {
  await admin.open("/admin/users?q=u100");
  for (const id of ["u1001", "u1004", "u1009"]) await admin.field(`Select ${id}`).check();
  await admin.send({ "Role or right": "Nobody" }, "Assign");
  await expect(admin.field("Role or right")).toHaveAttribute("aria-invalid", "true");
  await admin.send({ "Role or right": "Viewer" }, "Assign");
  await expect(admin.rows("Who gains and who loses")).toContainText(["u1001", "u1004", "u1009"]);
  await admin.press("Apply");
  await expect(admin.page).toHaveURL("/admin/users?q=u100");
  await expect(admin.rows().filter({ hasText: "Viewer" })).toHaveCount(3);

  for (const id of ["u1001", "u1002", "u1004"]) await admin.field(`Select ${id}`).check();
  await admin.send({ "Role or right": "Viewer" }, "Remove");
  await admin.press("Apply");
  expect(server.run(["who-can", "orders:read"])).toBe("maya\nnoah\nu1009\n");
});

test("a whole page is ticked at once, and the preview is paged", { tag: "@hydrated" }, async ({ admin }) => {
  await admin.open("/admin/users?q=u1");
  await admin.field("Select all on this page").check();
  await admin.field("For the ticked rows").selectOption("Grant");
  await admin.field("Role or right").fill("any note");
  await admin.page.getByRole("option", { name: "d001" }).click();
  await admin.press("Assign");
  await expect(admin.page.getByText("50 gain rights")).toBeVisible();
  await admin.follow("Next", admin.card("Who gains and who loses"));
  await expect(admin.rows("Who gains and who loses").last()).toContainText("u1049");
});
