import { readFileSync } from "node:fs";

import { HEADER, type Visitor, expect, test } from "../support/fixtures";

async function upload(admin: Visitor, content: string): Promise<void> {
  await admin
    .field("File")
    .setInputFiles({ name: "table.csv", mimeType: "text/csv", buffer: Buffer.from(content) });
  await admin.press("Preview import");
}

async function download(admin: Visitor, name: string): Promise<string> {
  const started = admin.page.waitForEvent("download");
  await admin.page.getByRole("link", { name }).click();
  return readFileSync(await (await started).path(), "utf8");
}

test("a table is checked, previewed, applied and undone", async ({ admin, server }) => {
  const before = server.run(["export"]);
  await admin.open("/admin/import");
  await admin.page.getByLabel("Replace the roles").check();
  await upload(admin, "id,roles\nlena,Edtior\nkai,Viewr\n");
  await expect(admin.alert.getByRole("listitem")).toHaveText([/Row 2.*Edtior/, /Row 3.*Viewr/]);

  await upload(admin, "Username;Name;Role;Rights\r\nlena;李娜;Viewer;reports:new\r\nmaya;;Viewer;\r\n");
  await expect(admin.page.getByText("do not exist yet")).toBeVisible();
  await expect(admin.rows("Who gains and who loses")).toContainText([
    /李娜.*Gains/,
    /李娜.*Gains/,
    /Loses/,
    /Loses/,
  ]);
  expect(server.run(["export"])).toBe(before);
  await admin.press("Apply");
  await expect.poll(() => server.run(["rights", "maya"])).toBe("orders:read\n");

  await admin.open("/admin/audit?action=import&actor=admin");
  await admin.follow(/./, admin.rows().first());
  await admin.press("Undo");
  await admin.press("Apply");
  expect(server.run(["export"])).toBe(before);
});

test("an end date that shortens nothing is pointed out", async ({ admin }) => {
  for (const more of ["", "lena,Viewer,,\n"]) {
    await admin.open("/admin/import");
    await upload(admin, `id,roles,until,team\nmaya,Editor,2020-01-31,\n${more}`);
    await expect(admin.page.getByText(/Row 2: role Editor until .* limits nothing/)).toBeVisible();
    await expect(admin.page.getByText(/unknown column "team"/)).toBeVisible();
  }
  await expect(admin.heading).toHaveText("Preview");
});

test("the template can be imported, and both exports downloaded", async ({ admin, server }) => {
  await admin.open("/admin/import");
  expect(await download(admin, "Export the table")).toBe(`\ufeff${server.run(["export"])}`);
  const access = await download(admin, "Export effective access");
  expect(access).toMatch(/maya.*orders:read.*Editor > Viewer/);
  expect(access).not.toMatch(/noah.*A002/);
  await upload(admin, await download(admin, "Template"));
  await expect(admin.heading).toHaveText("Preview");
});

test("a long import shows its progress and then its result", async ({ admin }) => {
  const rows = Array.from({ length: 20_000 }, (_, n) => `user,u${n},,,Viewer,,,,,`);
  await admin.open("/admin/import");
  await upload(admin, [HEADER, ...rows].join("\n"));
  await expect(admin.page.getByText("20,000 gain rights")).toBeVisible();
  await admin.press("Apply");
  // A fast machine may be done before there is any progress to show.
  const result = admin.page.getByText("Applied: 20000 created");
  await expect(admin.page.getByRole("progressbar").or(result)).toBeVisible();
  await expect(result).toBeVisible({ timeout: 90_000 });
});
