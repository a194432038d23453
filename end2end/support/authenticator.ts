import jsQR from "jsqr";
import { URI } from "otpauth";
import { PNG } from "pngjs";

import { PASSWORD, type Visitor, expect } from "./fixtures";

/** Scans the QR code from the screen, as an authenticator app would, and confirms it. */
export async function enrol(user: Visitor): Promise<{ nextCode: () => string; recovery: string[] }> {
  await user.follow("Add a second factor");
  const picture = PNG.sync.read(await user.page.getByRole("img", { name: "QR code" }).screenshot());
  const app = URI.parse(jsQR(new Uint8ClampedArray(picture.data), picture.width, picture.height)?.data ?? "");
  await expect(user.page.locator(".key")).toHaveText(app.secret.base32);
  await user.send({ Code: "12345", "Your password": PASSWORD }, "Turn on");
  await expect(user.field("Code")).toHaveAttribute("aria-invalid", "true");
  await user.send({ Code: app.generate(), "Your password": PASSWORD }, "Turn on");
  const recovery = await user.card("Recovery codes").locator("code").allInnerTexts();
  return { nextCode: () => app.generate({ timestamp: Date.now() + 30_000 }), recovery };
}
