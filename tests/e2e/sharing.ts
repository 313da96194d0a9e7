// Share, the form and the saved work, as the tests drive them.
import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import jsQR from "jsqr";
import { expect } from "./fixtures";
import { button } from "./packing";

export const BEADS =
  "length=5&width=4.5&radii=1,0.7,1.3,0.9,1.1,0.6,1.2,0.8&seed=1&work=20000&workers=1";

export function field(page: Page, label: string) {
  return page.getByLabel(label, { exact: true });
}

/** Presses Share, and then `choice` if there is one, and gives the link that was copied. */
export async function sharedLink(page: Page, choice?: string) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByText("Link copied.")).toBeVisible();
  if (choice) {
    await button(page, choice).click();
    await expect(page.getByText("with no search")).toBeVisible();
  }
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await expect(field(page, "Link")).toHaveValue(link);
  return link;
}

export async function fixture(name: string) {
  return (await readFile(new URL(`../fixtures/${name}`, import.meta.url), "utf8")).trim();
}

/** Waits for the writes that the page has begun, and for no later one. Gives the count of records. */
export function writesLanded(page: Page) {
  return page.evaluate(async () => {
    const answer = (request: IDBRequest) =>
      new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error);
      });
    // The browser serves openings, and then transactions, in the order in which they were asked for.
    const database = await answer(indexedDB.open("spherebox"));
    const count = await answer(database.transaction("works").objectStore("works").count());
    database.close();
    return count;
  });
}

/** Enlarges the QR code on the page, and reads it as a camera would. */
export async function scanQrCode(page: Page) {
  await button(page, "Enlarge").click();
  const picture = await page.getByRole("dialog", { name: "Scan to open" }).screenshot();
  const { pixels, width, height } = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(await (await fetch(`data:;base64,${base64}`)).blob(), {
      resizeWidth: 400,
      resizeQuality: "high",
    });
    const { width, height } = image;
    const pen = new OffscreenCanvas(width, height).getContext("2d");
    pen.drawImage(image, 0, 0);
    return { pixels: pen.getImageData(0, 0, width, height).data, width, height };
  }, picture.toString("base64"));
  await button(page, "Close").click();
  return jsQR(pixels, width, height)?.data;
}
