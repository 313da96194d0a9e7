import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { initSync, WorkerSearch } from "../../bindings/js/generated/solver.js";
import { TEN } from "../../www/ui/lesson/instances";
import { expect, test } from "./fixtures";
import { SCREENS } from "./layout";
import { chips, expectOrder, expectToJam, figure, figures } from "./lesson";
import { button, press } from "./packing";

const SEED = 5;
/** Three layers of the ten spheres cannot lie under this. */
const LID_TOO_LOW = 48;
const OWN = `#length=23&width=22&radii=1..9&seed=${SEED}&work=30000`;

test.use({ reducedMotion: "reduce" });

const open = (page: Page, place: string) => page.goto(`/${OWN}&view=lesson-${place}`);
const heading = (page: Page) => page.getByRole("heading", { level: 2 });

/** The word is nowhere on the page until the reader has done the thing. */
async function expectNamedAfter(page: Page, word: string, act: () => Promise<unknown>) {
  await expect(page.getByText("Try it.")).toBeVisible();
  await expect(page.getByRole("main")).not.toContainText(word);
  await act();
  await expect(page.getByRole("term").filter({ hasText: word })).toBeVisible();
}

/** The events of one search, from the solver alone: no page and no worker take part. */
function solverEvents(parameters: { lambda: number; mu: number; tau: number }) {
  initSync({ module: readFileSync("bindings/js/generated/solver_bg.wasm") });
  const settings = { method: "dns", seed: SEED, seconds: 1, work: 1e9, workers: 1, trace: true };
  const { length, width, radii } = TEN;
  const task = { container: { shape: "box", length, width }, gap: 0, radii };
  const search = new WorkerSearch(
    { ...task, settings: { ...settings, ...parameters } },
    0,
    null,
    0,
  );
  const events = [];
  const end = () => events.findIndex(({ event }) => event === "converged");
  while (end() < 0) events.push(...search.advance(0.01).events);
  search.free();
  return events.slice(0, end() + 1);
}

test("each page has an address, which Back, Forward and a reload keep to", async ({ page }) => {
  await page.goto("/");
  await press(page, "How it works");
  await button(page, "Next").press("Enter");
  await expect(heading(page)).toHaveText("One sphere at a time");
  await expect(heading(page)).toBeFocused();
  await press(page, "3 Orders are points");
  await press(page, "Next");
  await expect(page).toHaveURL(/#view=lesson-3b$/);
  await page.reload();
  await expect(heading(page)).toHaveText("A map of all the sequences");
  await page.evaluate(() => history.go(-2));
  await expect(heading(page)).toHaveText("One sphere at a time");
  await page.evaluate(() => history.go(-2));
  await expect(button(page, "Pack")).toBeVisible();
  await page.goForward();
  await expect(button(page, "Shake")).toBeVisible();
});

test("a held lid shows overlaps, then forces, and a shake gives another minimum", async ({
  page,
}) => {
  await open(page, "1");
  const lid = page.getByRole("slider", { name: "The lid" });
  await expectNamedAfter(page, "local minimum", async () => {
    await lid.focus();
    await expect(async () => {
      await page.keyboard.down("ArrowDown");
      expect(Number(await lid.getAttribute("aria-valuenow"))).toBeLessThan(LID_TOO_LOW);
    }).toPass({ intervals: [0] });
    await expect(page.getByText("Red is overlap")).toBeVisible();
    await expect(page.locator(".pile-overlap").first()).toBeAttached();
    await page.keyboard.up("ArrowDown");
  });
  await expect(page.locator(".pile-overlap")).toHaveCount(0);
  expect(await page.locator(".pile-force").count()).toBeGreaterThan(3);

  await press(page, "Shake");
  await expect(page.locator(".pile-force")).toHaveCount(0);
  await expectToJam(page);
  await expect(page.getByTestId("lesson-minimum")).toHaveCount(2);
});

test("each sphere takes the lowest of its places, and each place touches three things", async ({
  page,
}) => {
  await open(page, "2");
  const [places, touches] = ["place", "touch"].map((id) => page.getByTestId(`lesson-${id}`));
  await expect(places).toHaveText([..."ABCD"].map((name) => `${name} 4 high`));
  await expect(touches).toHaveText([/left wall/, /front wall/, /floor/]);
  await expectNamedAfter(page, "extreme point", async () => {
    for (const radius of "46857") {
      const put = button(page, `Put sphere ${radius} in its lowest place, A`);
      await expect(put).toBeVisible();
      const heights = await figures(places);
      expect(heights[0]).toBeCloseTo(Math.min(...heights), 9);
      await places.last().click();
      await expect(touches).toHaveCount(3);
      await put.click();
    }
  });
  const said = await page.getByText("the lid rests at").textContent();
  await press(page, "Next");
  expect(said).toContain(`at ${Number((await figure(page, "lesson-built")).toPrecision(4))}.`);
});

test("the reader reorders by mouse and by keyboard, and the height follows", async ({ page }) => {
  await open(page, "2b");
  const first = await figure(page, "lesson-built");
  const opening = await figure(page, "lesson-settled");
  expect(opening).toBeLessThan(first);
  await expect(page.getByTestId("lesson-lowest")).toHaveText("no try yet");
  await chips(page).last().hover();
  await page.mouse.down({ button: "right" });
  await chips(page).first().hover();
  await page.mouse.up({ button: "right" });
  await expectOrder(page, "46857");

  await expectNamedAfter(page, "sequence", () => chips(page).last().dragTo(chips(page).first()));
  await expectOrder(page, "74685");
  expect(await figure(page, "lesson-built")).not.toBe(first);
  expect(await figure(page, "lesson-lowest")).toBe(
    Math.min(opening, await figure(page, "lesson-settled")),
  );

  await page.keyboard.press("Shift+ArrowRight");
  await expectOrder(page, "47685");
  await expect(chips(page).nth(1)).toBeFocused();
  await page.keyboard.press("Shift+End");
  await expectOrder(page, "46857");
  await expect.poll(() => figure(page, "lesson-built")).toBe(first);
});

test("sequences are points, and a ball around one holds more of them until β", async ({ page }) => {
  await open(page, "3");
  await expectNamedAfter(page, "distance", () => press(page, "Swap 3 and 6"));
  expect(await figure(page, "lesson-distance")).toBeCloseTo(Math.sqrt(18), 12);

  await press(page, "Next");
  await expect(page.locator(".solid-corner")).toHaveCount(24);
  const rising = await figure(page, "lesson-corner");
  await page.locator('[data-name="5436"]').hover();
  await expectOrder(page, "5436");
  await expect(page.getByText("distance 2.83")).toBeVisible();
  expect(await figure(page, "lesson-corner")).toBeLessThan(rising);
  const [near, any] = await figures(page.getByTestId("lesson-change"));
  expect(near).toBeLessThan(any);

  await button(page, "Next").press("Enter");
  const [reach, inside] = [page.getByLabel("Reach"), page.getByTestId("lesson-inside")];
  await expect(inside).toHaveText("1 of 24");
  await expectNamedAfter(page, "neighbourhood", () => reach.fill("32"));
  await expect(inside).toHaveText("4 of 24");
  await reach.fill("99");
  await expect(inside).toHaveText("23 of 24");
  await expectNamedAfter(page, "β", () => reach.press("End"));
  await expect(page.getByText("β = 4.47")).toBeVisible();
});

test("a wide sample wins despite its average, and χ says so", async ({ page }) => {
  await open(page, "4");
  const spread = page.getByLabel("Spread of B");
  expect(await figure(page, "lesson-wins")).toBeLessThan(0.1);
  await expectNamedAfter(page, "σ", () => spread.fill("2.4"));
  expect(await figure(page, "lesson-wins")).toBeGreaterThan(0.7);

  await press(page, "Next");
  const better = page.getByRole("listitem").filter({ hasText: "the better bet" });
  await expect(better).toContainText("B:");
  const [mean, , sigma, chi] = (await better.textContent()).match(/[\d.]+/g).map(Number);
  expect(chi).toBeCloseTo(mean - 1.5 * sigma, 1);
  await expectNamedAfter(page, "χ", () => spread.fill("0.4"));
  await expect(better).toContainText("A:");
});

test("the map holds the solver's own samples, and any dot opens", async ({ page }) => {
  await page.goto(`/${OWN}&view=lesson-5`);
  const events = solverEvents({ lambda: 20, mu: 0.65, tau: 1.5 });
  const { round: rounds } = events.at(-1);
  expect(rounds).toBeGreaterThan(2);
  await expect(page.getByTestId("lesson-position")).toHaveText(`Round 0 of ${rounds}`);
  await expect(page.getByText("The map is a projection")).toBeVisible();

  const [{ heights, sequences }] = events.filter(({ event }) => event === "sample");
  await page.getByRole("application", { name: "A map" }).press("ArrowRight");
  const second = heights.toSorted((one, other) => one - other)[1];
  expect(await figure(page, "lesson-dot")).toBe(second);
  const radii = sequences[heights.indexOf(second)].map((sphere) => TEN.radii[sphere]);
  await expect(page.getByTestId("lesson-dot")).toHaveText(radii.join(" "));
  // The highest is drawn first.
  await page.locator(".map-fresh").first().click({ force: true });
  expect(await figure(page, "lesson-dot")).toBe(Math.max(...heights));

  await expectNamedAfter(page, "decremental neighbourhood search", async () => {
    for (let round = 1; round <= rounds; round++) {
      const of = (name) => events.filter((one) => one.event === name && one.round === round);
      // A round is one beat for its samples and one for its decision.
      await page.getByLabel("Position").fill(String(2 * round));
      for (const name of ["mean", "sigma", "chi"]) {
        const shown = () => figures(page.getByTestId(`lesson-${name}`));
        await expect.poll(shown).toEqual(of("sample").map((sample) => sample[name]));
      }
      await expect(page.locator(".map-reach")).toHaveCount(3);
      expect(await figure(page, "lesson-radius")).toBe(of("round")[0].radius);
    }
  });
  await press(page, "Play");
  await expect(page.getByTestId("lesson-decision")).toContainText("The search ends");
});

test("λ, μ and τ steer the solver's own search", async ({ page }) => {
  await open(page, "5c");
  await page.getByLabel("Draws in a sample").fill("8");
  await page.getByLabel("Share of the reach").fill("0.5");
  await page.getByLabel("Spreads taken off").fill("3");
  const heights = solverEvents({ lambda: 8, mu: 0.5, tau: 3 }).flatMap((one) => one.heights ?? []);
  await expect(page.getByTestId("lesson-tried")).toHaveText(`${heights.length} sequences`);
  expect(await figure(page, "lesson-found")).toBe(Math.min(...heights));
  const lowest = Number(Math.min(...heights).toPrecision(4));
  await expect(page.getByText("Ringed: the best so far").locator("../..")).toContainText(
    `${lowest}`,
  );
  await press(page, "Run again");
  await expect(page.getByTestId("lesson-ends").last()).toContainText(
    `λ 8, μ 0.5, τ 3 ended at ${lowest}, `,
  );
});

test("the lesson ends on the reader's own spheres", async ({ page }) => {
  await open(page, "6");
  await expect(page.getByText("the 9 spheres under the tab")).toBeVisible();
  await expectNamedAfter(page, "annealing", () => press(page, "Start the race"));
  await expect(page.getByTestId("lane-height")).toHaveCount(2);

  await press(page, "Next");
  await expectOrder(page, "123456789");
  await press(page, "Largest first");
  await expectOrder(page, "987654321");
  await expect(page.getByText(/You are level|You beat|Your best is/)).toBeVisible();
  await press(page, "Step");
  await expect(page.getByText("Sphere 9 touches")).toBeVisible();
  await page.getByLabel("Speed").selectOption("8");
  await press(page, "Play");
  await expect(page.getByTestId("lesson-position")).toHaveText("Local minimum");
});

test("a crowd, equal spheres and another container are explained", async ({ page }) => {
  await page.goto("/#length=30&width=30&radii=2000x1&view=lesson-5c");
  await press(page, "Your spheres");
  await expect(page.getByText("they have only one sequence")).toBeVisible();
  await press(page, "Next");
  await expect(page.getByText("2,000 spheres are too many to follow")).toBeVisible();

  await page.goto("/#container=cylinder&diameter=9&radii=1..4&view=lesson");
  await expect(page.getByText("The lesson keeps to the paper’s question")).toBeVisible();
  await press(page, "6 Beyond the paper");
  await expect(page.getByText("The lesson keeps to the paper’s question")).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: SCREENS.phone, hasTouch: true, isMobile: true });

  async function swipe(page: Page, from, to) {
    const screen = await page.context().newCDPSession(page);
    const touch = (type, touchPoints) =>
      screen.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", [from]);
    for (const share of [0.3, 0.6, 1]) {
      await touch("touchMove", [
        { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) },
      ]);
    }
    await touch("touchEnd", []);
  }

  async function middle(element) {
    await element.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await element.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  test("a finger pushes the lid, drags a sphere along and stretches a sample", async ({ page }) => {
    await open(page, "1");
    const lid = await middle(page.getByRole("slider", { name: "The lid" }));
    await swipe(page, lid, { ...lid, y: lid.y + 220 });
    await expect(page.getByTestId("lesson-minimum")).toHaveCount(1);

    await open(page, "2b");
    await swipe(page, await middle(chips(page).last()), await middle(chips(page).first()));
    await expectOrder(page, "74685");
    await expect(page.getByText("Shift")).toBeHidden();

    await open(page, "4");
    const band = await middle(page.locator(".spread-band").last());
    await swipe(page, band, { ...band, y: band.y + 80 });
    await expect(page.getByLabel("Spread of B")).toHaveValue("2.6");
  });
});
