// The four questions: from a first visit, from their links, and what follows from each answer.
import type { Page } from "@playwright/test";
import { downloadText, fillSettings, openSolved } from "./box";
import { expect, test } from "./fixtures";
import { bestHeight, button, downloadResult, expectState, press } from "./packing";
import { field, fixture, sharedLink } from "./sharing";
import { choose, expectValidFile, typeInto } from "./vessel";

const BRIEFLY = "seed=1&work=100000&workers=1";

const answer = (page: Page) => page.getByTestId("answer");

/** Each answer is certain, so its run ends by itself. The actions are two choices and Pack. */
const QUESTIONS = [
  {
    question: "How low?",
    container: "Cylinder",
    texts: { Radii: "1 1 1", Diameter: 2 },
    shows: "height",
    words: "6",
  },
  {
    question: "Will they fit?",
    container: "Box",
    texts: { Radii: "1 1 1 1", Length: 4, Width: 4, Height: 2.5 },
    shows: "answer",
    words: "Yes, they fit, with 0.5 to spare.",
  },
  {
    question: "How many fit?",
    container: "Box",
    texts: { Radii: "1", Length: 2, Width: 2, Height: 9 },
    shows: "answer",
    words: "4 spheres fit, and no more.",
  },
  {
    question: "A random bed",
    container: "Cylinder",
    texts: { Radii: "2.5 mm", Diameter: "50 mm", Height: 30, Porosity: "45 %" },
    shows: "answer",
    words: /^A bed of 495 spheres at 45\.0\s% porosity\.$/,
  },
];

function largestType(page: Page) {
  return page.evaluate(() => {
    const worded = [...document.querySelectorAll("body *")].filter(
      (element) => element.checkVisibility() && element.firstChild instanceof Text,
    );
    const size = (element: Element) => Number.parseFloat(getComputedStyle(element).fontSize);
    return worded.sort((first, second) => size(second) - size(first))[0].textContent;
  });
}

for (const { question, container, texts, shows, words } of QUESTIONS) {
  test(`“${question}” is answered on a first visit, and from both its links`, async ({
    page,
    freshPage,
  }) => {
    await page.goto("/");
    await choose(page, "Question", question);
    await choose(page, "Container", container);
    await typeInto(page, texts);
    await press(page, "Pack");
    await expectState(page, "done");
    await expect(page.getByTestId(shows)).toHaveText(words);
    expect(await largestType(page)).toMatch(words);

    for (const link of [await sharedLink(page), await sharedLink(page, "This very result")]) {
      const other = await freshPage();
      await other.goto(link);
      await expectState(other, "done");
      await expect(other.getByTestId(shows)).toHaveText(words);
      await expect(field(other, "Question").locator(":checked")).toHaveText(question);
      await expect(field(other, "Container")).toHaveValue(container);
      await other.close();
    }
  });
}

test("only a proof says no, along whichever side it holds", async ({ page }) => {
  await openSolved(
    page,
    `container=box&length=5.9&width=2&height=2&question=fit&radii=1,1,1&${BRIEFLY}`,
  );
  await expect(answer(page)).toHaveText("No, they cannot fit.");
  await expect(page.getByText(/That takes a (length|height) of at least/)).toBeVisible();

  // Eight fill this cube as a lattice; nothing proves that a ninth is too many.
  await openSolved(page, `container=cube&side=4.2&question=fit&radii=9x1.0&${BRIEFLY}`);
  await expect(answer(page)).toHaveText("No fit was found.");
  await expect(page.getByText("A fit may still exist.")).toBeVisible();
});

test("once they fit, Continue finds more room", async ({ page }) => {
  const first = await openSolved(
    page,
    `container=box&length=7&width=6&height=30&question=fit&radii=20x1.0,20x0.7&${BRIEFLY}`,
  );
  await press(page, "Continue");
  await expect.poll(() => bestHeight(page)).toBeLessThan(first);
  await expect(answer(page)).toHaveAttribute("data-verdict", "fits");
});

test("the count rises under its bound, and keeps the mix", async ({ page }) => {
  await openSolved(
    page,
    `container=ball&diameter=14&question=most&radii=2x1.0,1.5&${BRIEFLY}&view=figures`,
  );
  const file = await downloadResult(page);
  expectValidFile(file);
  expect(file.run).toMatchObject({
    amount: "most",
    budget: { work: 100_000 },
    release: expect.any(String),
  });
  const count = file.spheres.length;
  await expect(answer(page)).toHaveText(`${count} spheres fit.`);
  const large = file.spheres.filter(({ radius }) => radius === 1.5).length;
  expect(Math.abs(large - count / 3)).toBeLessThanOrEqual(1);
  await expect(
    page.getByText(`${large} of radius 1.5 and ${count - large} of radius 1.`),
  ).toBeVisible();
  expect(Number(await page.getByTestId("capacity").getAttribute("data-value"))).toBeGreaterThan(
    count,
  );

  const rows = (await downloadText(page, "Spheres placed as CSV")).trim().split("\n").slice(1);
  const counts = rows.map((row) => Number(row.split(",")[1]));
  expect(counts.length).toBeGreaterThan(1);
  expect(counts).toEqual([...new Set(counts)].sort((first, second) => first - second));
  expect(counts.at(-1)).toBe(count);
});

test("a porosity out of reach gets the lowest reached, and the reason", async ({ page }) => {
  await openSolved(page, `container=cube&side=10&question=bed&porosity=0.3&radii=1&${BRIEFLY}`);
  await expect(answer(page)).toHaveText(/^Only \d+ spheres at [\d.]+\s% porosity\.$/);
  await expect(page.getByText(/they jam|no more fit/)).toBeVisible();
});

test("a fill past the limit is refused with its count", async ({ page }) => {
  await page.goto("/");
  await choose(page, "Question", "A random bed");
  await expect(page.getByText("Give the height and the porosity")).toBeVisible();
  await typeInto(page, { Radii: 1, Length: 1000, Width: 1000, Height: 1000, Porosity: 0.5 });
  await press(page, "Pack");
  await expectState(page, "error");
  await expect(page.locator(".field-error")).toContainText(/119,?366,?207|119 million|1\.2e8/);
});

test("a sieve curve from Generate fills a periodic cube", async ({ page }) => {
  await page.goto("/");
  await choose(page, "Question", "A random bed");
  await choose(page, "Container", "Periodic cube");
  await typeInto(page, { Side: 10, Porosity: 0.5 });
  await press(page, "Generate");
  await field(page, "Distribution").selectOption("sieve");
  await page.getByLabel("per cent passing").fill("1 10\n1.4 40\n2 90");
  await expect(field(page, "Number of spheres")).toHaveCount(0);
  await press(page, "Fill in");
  await expect(page.getByTestId("reading-notes")).toContainText(/left out/i);
  await press(page, "Pack");
  const file = await downloadResult(page);
  expectValidFile(file);
  const mass = (spheres) =>
    spheres.reduce((sum, { radius }) => sum + (4 / 3) * Math.PI * radius ** 3, 0);
  expect(mass(file.spheres)).toBeCloseTo(500, -1);
  const fine = file.spheres.filter(({ radius }) => radius < 0.7);
  expect(mass(fine) / mass(file.spheres)).toBeCloseTo(30 / 80, 1);
});

test("spheres are added to a packing, and its link keeps those that were there", async ({
  page,
  freshPage,
}) => {
  const height = await openSolved(page, `length=4&width=4&radii=8x1.0&${BRIEFLY}`);
  await press(page, "Add spheres");
  await expect(page.getByText("Adding to 8 spheres")).toBeVisible();
  await typeInto(page, { Radii: 0.4 });
  await press(page, "Pack");
  const file = await downloadResult(page);
  expectValidFile(file);
  expect(file.container.height).toBe(height);
  const radii = file.spheres.map(({ radius }) => radius);
  expect(radii.slice(0, 9)).toEqual([...Array(8).fill(1), 0.4]);

  const other = await freshPage();
  await other.goto(await sharedLink(page));
  await expect(other.getByText("Adding to 8 spheres")).toBeVisible();
  await expectState(other, "done");
  await typeInto(other, { Height: 3 });
  await expect(other.getByText("do not fit this container")).toBeVisible();
});

test("the links of version 2 open for ever", async ({ page }) => {
  await page.goto(`/#${await fixture("link-v2-fill.txt")}`);
  await expect(answer(page)).toHaveText("2 spheres fit.");
  await expect(field(page, "Container")).toHaveValue("Periodic cube");
  await page.goto(`/#${await fixture("link-v2-packing.txt")}`);
  await expect(field(page, "Container")).toHaveValue("Ball");
  expect(await downloadResult(page)).toMatchObject({ container: { diameter: 10 }, gap: 0.25 });
  await page.goto(`/#${await fixture("link-v2-problem.txt")}`);
  await expect(page.getByRole("heading", { name: "Column & é" })).toBeVisible();
  await expect(field(page, "Porosity")).toHaveValue("0.42");
  await expect(field(page, "Gap")).toHaveValue("0.1 mm");
});

test("a needle of spheres is offered a better base, and an edit says that it stopped the run", async ({
  page,
}) => {
  await page.goto("/");
  await press(page, "Generate");
  await typeInto(page, { "Number of spheres": 5000 });
  await press(page, "Fill in");
  await page.getByRole("button", { name: "Widen to" }).click();
  await expect(field(page, "Length")).toHaveValue("36");
  await expect(page.getByRole("button", { name: "Widen to" })).toHaveCount(0);

  await fillSettings(page, { "Time in seconds": 1e6, Workers: 1 });
  await press(page, "Pack");
  await expect(button(page, "Stop")).toBeEnabled();
  await bestHeight(page);
  await typeInto(page, { Width: 40 });
  await expect(page.getByTestId("status")).toContainText("Your edit stopped the run.");
});
