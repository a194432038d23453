import type { Route } from "@playwright/test";

import { expect, pageOf, test } from "../support/fixtures";

test.describe("with the bundle", { tag: "@hydrated" }, () => {
  test("links, forms and the history work without loading a document", async ({ admin, page }) => {
    await admin.open("/admin");
    const documents: string[] = [];
    page.on("request", (request) => request.isNavigationRequest() && documents.push(request.url()));

    await admin.follow("Users");
    await admin.follow("maya");
    await admin.field("Name").fill("typed for maya");
    await admin.follow("Editor");
    await admin.follow("noah");
    await expect(admin.field("Name")).toHaveValue("Noah");
    await admin.send({ "Right to grant": "d001" }, "Grant");
    await expect(admin.card("Grants").getByRole("listitem")).toHaveText(["d001"]);
    await expect(admin.field("Right to grant")).toHaveValue("");
    await page.goBack();
    await expect(page).toHaveTitle("Editor · Role · Grantline");
    expect(documents).toEqual([]);
  });

  test("a form works while the bundle is still on its way", async ({ admin, page }) => {
    await page.route("**/*.wasm", () => undefined);
    await page.goto(pageOf("user", "pia"), { waitUntil: "commit" });
    await admin.field("Role to add").fill("Viewer");
    await admin.field("Role to add").press("Enter");
    await expect(admin.toast).toContainText("Added role Viewer");
    await expect(page.locator("html")).not.toHaveAttribute("data-hydrated");
  });

  test("a form keeps what was typed while the server is away", async ({ admin, server, complaints }) => {
    await admin.open(pageOf("user", "pia"));
    await server.stop();
    await admin.send({ Name: "Typed in vain" }, "Save");
    await expect(admin.alert).toContainText("The server did not answer");
    expect(complaints.splice(0)).toEqual([expect.stringContaining("net::ERR_")]);
    await server.start();
    await admin.press("Save");
    await expect(admin.page.locator(".heading")).toContainText("Typed in vain");
  });

  test("a late refusal does not fill in the form of the next page", async ({ admin, page }) => {
    await admin.open(pageOf("user", "pia"));
    const held = new Promise<Route>((hold) => void page.route("**/api/describe_entry", hold));
    await admin.field("Email").fill("not an address");
    await admin.field("Email").press("Enter");
    const request = await held;
    await admin.follow("Users");
    await admin.follow("maya");
    await request.continue();
    await expect(admin.alert).toContainText("not an address");
    await expect(admin.field("Email")).toHaveValue("maya@example.com");
  });

  test("each page has a nonce of its own, and no other script runs", async ({ admin, page, complaints }) => {
    const policy = async (): Promise<string> =>
      (await admin.open("/admin"))?.headers()["content-security-policy"] ?? "";
    const [first, second] = [await policy(), await policy()];
    expect(first).toMatch(/^default-src 'none'; script-src 'nonce-[\w-]{22}'.*frame-ancestors 'none'/);
    expect(first).not.toContain("unsafe-inline");
    expect(first).not.toBe(second);

    await page.evaluate(() =>
      document.body.insertAdjacentHTML("beforeend", '<p onclick="this.remove()">Inline</p>'),
    );
    await page.getByText("Inline").click();
    await expect
      .poll(() => complaints.splice(0))
      .toEqual([expect.stringContaining("Content Security Policy")]);
    await expect(page.getByText("Inline")).toBeVisible();
  });

  test("a grant is made by keyboard alone", async ({ admin, page }) => {
    await admin.open(pageOf("user", "pia"));
    await page.keyboard.press("Tab");
    await expect(page.getByRole("link", { name: "Skip to the content" })).toBeInViewport();
    await page.keyboard.press("Enter");
    await expect(page.locator("main")).toBeFocused();

    await admin.tabTo("Right to grant");
    await page.keyboard.type("orders:");
    await expect(page.getByRole("option")).toContainText(["orders:read", "orders:write"]);
    for (const key of ["ArrowDown", "ArrowDown", "Enter", "Enter"]) await page.keyboard.press(key);
    await expect(admin.card("Grants").getByRole("listitem")).toHaveText(["orders:write"]);
    await expect(admin.field("Right to grant")).toBeFocused();

    await page.getByRole("button", { name: "Disable" }).press("Enter");
    await page.keyboard.press("Tab");
    await expect(page.getByRole("dialog").getByRole("button", { name: "Cancel" })).toBeFocused();
    await page.keyboard.press("Escape");
    await expect(page.getByRole("dialog")).toBeHidden();
  });
});
