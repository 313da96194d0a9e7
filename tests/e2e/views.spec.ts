import { runnerImport } from "vite";
import { openSolved } from "./box";
import { expect, test } from "./fixtures";
import { bestHeight, button, expectState, press } from "./packing";

// The page's modules import workers and wasm in ways that only Vite knows.
const { EXAMPLES } = (await runnerImport("./www/ui/examples/examples.ts")).module;

const SMALL = "length=10&width=8&radii=1..3,6x0.7&seed=1&work=30000&workers=1";

for (const { name, sentence } of EXAMPLES) {
  test(`the example "${name}" opens and packs`, async ({ page }) => {
    await page.goto("/");
    await press(page, "Examples");
    await page.getByRole("link", { name }).click();
    await expect(page.getByRole("heading", { name })).toBeVisible();
    await expect(page.getByText(sentence)).toBeVisible();
    expect(await bestHeight(page)).toBeGreaterThan(0);
    await button(page, "Stop").click({ force: true });
    await expectState(page, "done");
    await expect(button(page, "Verified")).toBeVisible();
  });
}

test("an embedded view is bare, packs again, and leads to the full page", async ({ page }) => {
  const height = await openSolved(page, `${SMALL}&embed`);
  await expect(page.getByRole("banner")).toHaveCount(0);
  await expect(page.getByLabel("Radii")).toHaveCount(0);
  await press(page, "Pack");
  await expectState(page, "done");
  expect(await bestHeight(page)).toBe(height);

  const opened = page.waitForEvent("popup");
  await page.getByRole("link", { name: "Open in Spherebox" }).click();
  const full = await opened;
  await expect(full.getByLabel("Length")).toHaveValue("10");
});

test("an embedded view has no fields, so it names a fault itself", async ({ page }) => {
  await page.goto("/#length=4&width=4&radii=1,7&embed");
  await expectState(page, "error");
  await expect(page.getByText(/wider than the base/)).toBeVisible();
});

test("presenting enlarges the height and hides the form, until Escape", async ({ page }) => {
  await openSolved(page, SMALL);
  const size = async () => (await page.getByTestId("height").boundingBox()).height;
  const usual = await size();
  await press(page, "Present");
  await expect(page.getByLabel("Radii")).toHaveCount(0);
  await expect.poll(size).toBeGreaterThan(1.5 * usual);
  await expect(button(page, "Pack")).toBeInViewport();
  await page.keyboard.press("Escape");
  await expect(page.getByLabel("Radii")).toBeVisible();
});

test("on a phone, the bar with Pack hides neither the page's end nor the focus", async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await openSolved(page, SMALL);
  const bar = await page.locator(".run-buttons").boundingBox();
  for (const control of [button(page, "Download JSON"), button(page, "Recent runs")]) {
    await control.focus();
    const { y, height } = await control.boundingBox();
    expect(y + height).toBeLessThanOrEqual(bar.y);
  }
});

test("chosen colours outlast a reload, until they are the system's again", async ({ page }) => {
  const root = page.locator("html");
  await page.goto("/");
  await press(page, "Dark colours");
  await page.reload();
  await expect(root).toHaveAttribute("data-theme", "dark");
  await press(page, "Light colours");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(root).toHaveAttribute("data-theme", "dark");
});

test("a run is announced when it starts and ends, and not in between", async ({ page }) => {
  await openSolved(page, SMALL);
  const spoken = await page.getByTestId("announcement").evaluateHandle((region) => {
    const sentences: string[] = [];
    const observer = new MutationObserver(() => sentences.push(region.textContent));
    observer.observe(region, { characterData: true, childList: true, subtree: true });
    return sentences;
  });
  await button(page, "Pack").focus();
  await page.keyboard.press("Enter");
  await expect
    .poll(() => spoken.jsonValue())
    .toEqual(["Packing started.", expect.stringMatching(/Height [\d.]+, verified/)]);
  await expect(button(page, "Pack")).toBeFocused();
});

test("a dialog gives the focus back to the button that opened it", async ({ page }) => {
  await page.goto("/");
  await button(page, "Examples").press("Enter");
  await expect(page.getByRole("dialog")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(button(page, "Examples")).toBeFocused();
  await page.keyboard.press("Enter");
  await button(page, "Close").press("Enter");
  await expect(button(page, "Examples")).toBeFocused();
});

test("a dialog that is opened again at once stays open", async ({ page }) => {
  await page.goto("/");
  await press(page, "Examples");
  await expect(page.getByRole("dialog")).toBeVisible();
  // The browser tells of a closing only in a later task, by when this script has reopened it.
  await button(page, "Examples").evaluate(async (opener: HTMLElement) => {
    const old = document.querySelector("dialog");
    const told = new Promise((resolve) => old.addEventListener("close", resolve));
    const removed = new Promise((resolve) =>
      new MutationObserver(resolve).observe(old.parentNode, { childList: true }),
    );
    old.querySelector("button").click();
    await removed;
    opener.click();
    await told;
  });
  expect(await page.getByRole("dialog").count()).toBe(1);
});
