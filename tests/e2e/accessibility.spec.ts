// Every view and state, under axe, on a projector and on a phone.
// With SCREENSHOTS set to a folder, each is also saved there at both sizes in both colour schemes.
import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { fillProblem, fillSettings } from "./box";
import { expect, test } from "./fixtures";
import { bestHeight, button, ENDLESS_WORK, expectState, press } from "./packing";

const SIZES = { wide: { width: 1440, height: 900 }, phone: { width: 390, height: 844 } };
const CHECKED = [
  ["wide", "light"],
  ["phone", "dark"],
] as const;
const ONLY_PICTURED = [
  ["phone", "light"],
  ["wide", "dark"],
] as const;

const PROBLEM = "/#length=42&width=40&radii=1..12&seed=1&workers=1";
const SOLVED = `${PROBLEM}&work=100000`;

/** Waits for the spheres to be drawn at the new size: at rest, unless a run keeps moving them. */
async function pictureDrawn(page: Page, isMoving: boolean) {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await page.waitForFunction(
    (isMoving) =>
      [...document.querySelectorAll<HTMLCanvasElement>("canvas[data-settled]")].every(
        ({ width, clientWidth, dataset }) =>
          isMoving ? width === clientWidth : dataset.settled === "true",
      ),
    isMoving,
  );
}

async function inspect(page: Page, name: string) {
  const folder = process.env.SCREENSHOTS;
  for (const look of folder ? [...ONLY_PICTURED, ...CHECKED] : CHECKED) {
    const [size, colorScheme] = look;
    const label = `${name}-${size}-${colorScheme}`;
    await page.setViewportSize(SIZES[size]);
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    if (folder) {
      await pictureDrawn(page, name === "running");
      const fullPage = !(await page.getByRole("dialog").isVisible());
      await page.screenshot({ path: `${folder}/${label}.png`, fullPage });
    }
    if (!CHECKED.includes(look)) continue;

    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect.soft(faults, label).toEqual([]);
    const width = await page.evaluate(() => document.documentElement.scrollWidth);
    expect.soft(width, `${label} scrolls sideways`).toBe(SIZES[size].width);
  }
  await page.setViewportSize(SIZES.wide);
}

async function inspectDialog(page: Page, opener: string, name: string) {
  await press(page, opener);
  await expect(page.getByRole("dialog")).toBeVisible();
  await inspect(page, name);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
}

test("before a result", async ({ page }) => {
  await page.goto("/");
  await expect(button(page, "Cut")).toBeVisible();
  await inspect(page, "first-visit");
  await inspectDialog(page, "Examples", "examples");
  await inspectDialog(page, "Generate", "generate");

  await fillSettings(page, { "Budget of work": ENDLESS_WORK, Workers: 1 });
  await page.getByLabel("Method").selectOption("dns");
  await press(page, "Pack");
  await bestHeight(page);
  await inspect(page, "running");

  await page.getByText("More", { exact: true }).click();
  await fillProblem(page, { radii: [1, 2, 7], length: 10, width: 8 });
  await press(page, "Pack");
  await expectState(page, "error");
  await inspect(page, "error");
});

test("with a result", async ({ page }) => {
  await page.goto(SOLVED);
  await expectState(page, "done");
  await inspect(page, "done");
  await inspectDialog(page, "Verified", "proofs");
  await inspectDialog(page, "Share", "share");
  await inspectDialog(page, "Export", "export");
  await inspectDialog(page, "Recent runs", "recent");
});

test("looking into a result", async ({ page }) => {
  await page.goto(SOLVED);
  await expectState(page, "done");
  await press(page, "Forces");
  await inspect(page, "forces");
  await press(page, "Forces");

  await press(page, "Present");
  await inspect(page, "presenting");
  await page.keyboard.press("Escape");

  await press(page, "Cut");
  await press(page, "Figures");
  await expect(page.getByRole("table")).toBeVisible();
  await inspect(page, "figures");
});

test("embedded", async ({ page }) => {
  await page.goto(`${SOLVED}&embed`);
  await expectState(page, "done");
  await inspect(page, "embedded");
});

test("the lesson", async ({ page }) => {
  await page.goto(`${PROBLEM}&view=lesson`);
  for (const chapter of ["1. Build", "2. Settle", "3. Search"]) {
    await press(page, chapter);
    await press(page, "Step");
    // Some way in: several spheres placed, and all three neighbourhoods sampled.
    const position = page.getByLabel("Position");
    await expect.poll(async () => Number(await position.getAttribute("max"))).toBeGreaterThan(8);
    await position.fill("9");
    await inspect(page, `lesson-${chapter[0]}`);
  }
});

test("the race", async ({ page }) => {
  await page.goto(`${SOLVED}&view=race`);
  await expect(button(page, "Start the race")).toBeVisible();
  await inspect(page, "race-waiting");
  await press(page, "Start the race");
  await expect(page.getByText("One race proves little")).toBeVisible();
  await inspect(page, "race-done");
});
