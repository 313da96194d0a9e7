// Every view and state, laid out on five screens, and under axe on two of them.
// With SCREENSHOTS set to a folder, each is also saved there.
import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { fillProblem, fillSettings } from "./box";
import { expect, test } from "./fixtures";
import { layoutFaults, SCREENS } from "./layout";
import { chips, expectToJam, figure } from "./lesson";
import { bestHeight, button, ENDLESS_WORK, expectState, press } from "./packing";

test.use({ reducedMotion: "reduce" });

const UNDER_AXE = { wide: "light", phone: "dark" } as const;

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
  for (const [screen, size] of Object.entries(SCREENS)) {
    const label = `${name}-${screen}`;
    const colorScheme = UNDER_AXE[screen] ?? "light";
    await page.setViewportSize(size);
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    expect.soft(await layoutFaults(page), label).toEqual([]);
    if (folder) {
      await pictureDrawn(page, name === "running");
      const fullPage = !(await page.getByRole("dialog").isVisible());
      await page.screenshot({ path: `${folder}/${label}.png`, fullPage });
    }
    if (!UNDER_AXE[screen]) continue;

    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect.soft(faults, label).toEqual([]);
  }
  await page.setViewportSize(SCREENS.wide);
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

test("another question and container", async ({ page }) => {
  await page.goto(
    "/#container=cube&side=9&periodic=xyz&question=most&radii=1,1.4&seed=1&work=50000&workers=1",
  );
  await expectState(page, "done");
  await press(page, "Images");
  await inspect(page, "how-many");
  await press(page, "Export");
  await page.getByRole("button", { name: "Voxels" }).click();
  await expect(button(page, "Download")).toBeEnabled();
  await inspect(page, "voxels");
});

test("embedded", async ({ page }) => {
  await page.goto(`${SOLVED}&embed`);
  await expectState(page, "done");
  await inspect(page, "embedded");
});

const shows = (id: string) => (page: Page) => figure(page, `lesson-${id}`);

/** How to take each page of the lesson to its fullest. */
const LESSON: Record<string, (page: Page) => Promise<unknown>>[] = [
  {
    "1": expectToJam,
    async "2"(page) {
      for (const radius of "468") await press(page, `Put sphere ${radius} in its lowest place, A`);
    },
    "2b": shows("built"),
  },
  {
    "3": (page) => press(page, "Reverse"),
    "3b": shows("corner"),
    async "3c"(page) {
      await page.getByLabel("Reach").fill("100");
      await expect(page.getByTestId("lesson-inside")).toHaveText("24 of 24");
    },
    "4": shows("wins"),
    "4b": shows("wins"),
  },
  {
    async "5"(page) {
      await expect(page.getByTestId("lesson-position")).toHaveText(/of \d+$/);
      await page.getByLabel("Position").fill("6");
    },
    "5b": (page) => expect(page.locator(".spread-band")).toHaveCount(2),
    "5c": (page) => expect(page.getByTestId("lesson-ends")).toBeVisible(),
  },
  {
    async "6"(page) {
      await expect(page.getByText("the 12 spheres under")).toBeVisible();
      await press(page, "Start the race");
      await expect(page.getByTestId("lesson-verdict")).toBeVisible();
    },
    "6b": (page) => expect(page.getByText("make your first try")).toBeVisible(),
  },
];

for (const pages of LESSON) {
  test(`the lesson's pages ${Object.keys(pages).sort()}`, async ({ page }) => {
    for (const [place, fill] of Object.entries(pages)) {
      await page.goto(`${SOLVED}&view=lesson-${place}`);
      await fill(page);
      const tell = button(page, "Just tell me");
      if (await tell.isVisible()) await tell.click();
      await inspect(page, `lesson-${place}`);
    }
  });
}

test("a challenge", async ({ page }) => {
  await page.goto(`${PROBLEM}&view=class`);
  await figure(page, "challenge-mark");
  await inspect(page, "challenge-set");

  await press(page, "Try it as a student");
  await chips(page).first().press("Shift+End");
  await page.getByLabel("Your name").fill("W".repeat(24));
  const code = await page.getByLabel("Your code", { exact: true }).inputValue();
  await inspect(page, "challenge-play");

  await page.goto(`${PROBLEM}&view=board`);
  await page.getByLabel("Codes").fill(`${code}\nSB1-HW6H5AXWTM942S31MH31C\nSB1-0000`);
  await expect(page.getByTestId("board-student")).toHaveCount(2);
  await inspect(page, "challenge-board");
});

test("the layout's check finds a covered control and a clipped answer", async ({ page }) => {
  await page.goto(SOLVED);
  await expectState(page, "done");
  await page.getByLabel("Width").evaluate((field) => field.style.setProperty("translate", "-50%"));
  await page
    .getByTestId("height")
    .locator("..")
    .evaluate((height) => height.style.setProperty("translate", "-20rem"));
  expect(await layoutFaults(page)).toEqual(
    expect.arrayContaining(["“Width” overlaps “Length”", expect.stringMatching(/\d.* is clipped/)]),
  );
});

test("the race", async ({ page }) => {
  await page.goto(`${SOLVED}&view=race`);
  await expect(button(page, "Start the race")).toBeVisible();
  await inspect(page, "race-waiting");
  await press(page, "Start the race");
  await expect(page.getByText("One race proves little")).toBeVisible();
  await inspect(page, "race-done");
});
