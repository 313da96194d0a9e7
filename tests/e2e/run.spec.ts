import { expectValidDownload, fillProblem, fillSettings, openSolved, readInstance } from "./box";
import { expect, test } from "./fixtures";
import { bestHeight, button, downloadResult, ENDLESS_WORK, expectState, press } from "./packing";

const ENDLESS = { "Budget of work": ENDLESS_WORK, Workers: 1, Seed: 1 };
const ONE_SPHERE = { radii: [1.5], length: 4, width: 4 };

/** Notes each height that the page shows from now on, with the radii that stood beside it. */
async function watchHeights(page) {
  const seen = await page.getByTestId("height").evaluateHandle((element) => {
    const notes = [];
    new MutationObserver(() => {
      const radii = document.querySelector("textarea").value;
      if (element.dataset.value) notes.push({ radii, height: Number(element.dataset.value) });
    }).observe(element, { attributeFilter: ["data-value"] });
    return notes;
  });
  return () => seen.jsonValue();
}

test("a first visit has an example, one click from packing", async ({ page }) => {
  await page.goto("/");
  await expectState(page, "idle");
  await expect(page.getByText("41 spheres on a base of 10 × 8")).toBeVisible();
  // By substring, as other people's scripts will look for them.
  for (const name of ["Radii", "Length", "Width"]) {
    await expect(page.getByLabel(name)).not.toHaveValue("");
  }
  await page.getByRole("button", { name: "Pack" }).click();
  expect(await bestHeight(page)).toBeGreaterThan(4.2);
  for (const name of ["Pack", "Stop", "Share", "Download JSON"]) {
    await expect(page.getByRole("button", { name })).toHaveCount(1);
  }
});

for (const name of ["uniform-60", "uniform-1000"]) {
  test(`${name}: the height falls, Stop keeps the best, and the file has it`, async ({ page }) => {
    const instance = await readInstance(name);
    await page.goto("/");
    await fillSettings(page, ENDLESS);
    await fillProblem(page, instance);
    const heights = await watchHeights(page);
    await press(page, "Pack");
    await expect.poll(async () => (await heights()).length).toBeGreaterThan(1);
    await expectState(page, "running");

    const beforeStop = await bestHeight(page);
    await press(page, "Stop");
    await expectState(page, "done");
    const file = await expectValidDownload(page, instance);
    expect(file.height).toBeLessThanOrEqual(beforeStop);
    const seen = (await heights()).map(({ height }) => height);
    expect(seen).toEqual(seen.toSorted((first, second) => second - first));
    expect(file.run).toMatchObject({ method: "auto", seed: 1, stopped: "interrupted" });
  });
}

test("Enter packs the text just typed, and meeting the bound is called optimal", async ({
  page,
}) => {
  await page.goto("/");
  await fillProblem(page, ONE_SPHERE);
  await page.keyboard.press("Enter");
  await expectState(page, "done");
  expect(await bestHeight(page)).toBeCloseTo(3, 8);
  await expect(button(page, "Optimal")).toBeVisible();
});

test("Pack, Stop, edit and Pack in one breath show only the second result", async ({ page }) => {
  await page.goto("/");
  await fillSettings(page, ENDLESS);
  await press(page, "Pack");
  await bestHeight(page);

  const heights = await watchHeights(page);
  await page.evaluate(() => {
    const radii = document.querySelector("textarea");
    const press = (name: string) =>
      [...document.querySelectorAll("button")].find((one) => one.textContent === name).click();
    press("Pack");
    press("Stop");
    radii.value = "0.25";
    radii.dispatchEvent(new Event("input", { bubbles: true }));
    press("Pack");
  });
  await expectState(page, "done");
  const shown = (await heights()).filter(({ radii }) => radii === "0.25");
  expect(shown.length).toBeGreaterThan(0);
  for (const { height } of shown) expect(height).toBeCloseTo(0.5, 6);
});

test("an edit ends the run and hides its result, which can be had back", async ({ page }) => {
  await page.goto("/");
  await fillSettings(page, ENDLESS);
  await press(page, "Pack");
  const beforeEdit = await bestHeight(page);

  await page.getByLabel("Width").fill("9");
  await expectState(page, "idle");
  await expect(page.getByTestId("height")).not.toHaveAttribute("data-value");
  await expect(button(page, "Download JSON")).toBeDisabled();

  await page.getByLabel("Width").clear();
  await expect(page.getByText("The spheres appear here")).toBeVisible();
  await press(page, "Back to the last result");
  await expectState(page, "done");
  await expect(page.getByLabel("Width")).toHaveValue("8");
  expect(await bestHeight(page)).toBeLessThanOrEqual(beforeEdit);
});

test("bad input is named beside its field, and stays as typed", async ({ page }) => {
  await page.goto("/");
  const radii = page.getByLabel("Radii", { exact: true });
  await fillProblem(page, { radii: [1, 2, 7], length: 10, width: 8 });
  await press(page, "Pack");
  await expectState(page, "error");
  await expect(radii).toBeFocused();
  await expect(radii).toHaveAccessibleDescription(/line 3/i);
  await expect(radii).toHaveValue("1\n2\n7");

  await fillProblem(page, ONE_SPHERE);
  await expectState(page, "idle");
});

test("a refused setting is brought into view, and nothing runs", async ({ page }) => {
  await page.goto("/");
  await fillSettings(page, { Seed: "1.5" });
  await page.getByText("More", { exact: true }).click();
  await press(page, "Pack");
  await expect(page.getByLabel("Seed")).toBeFocused();
  await expect(page.getByLabel("Seed")).toHaveAccessibleDescription(/whole number/);
  await expectState(page, "idle");
});

test("the settings reach the solver: the form repeats a link's run exactly", async ({ page }) => {
  const run = "length=40&width=40&radii=1..14&method=dns-economy&seed=3&work=100000&workers=2";
  await page.goto(`/#${run}&lambda=10&mu=0.5&tau=1`);
  const linked = await downloadResult(page);
  const packWith = async (settings) => {
    await fillSettings(page, settings);
    await press(page, "Pack");
    return downloadResult(page);
  };
  expect((await packWith({ λ: 4 })).spheres).not.toEqual(linked.spheres);
  expect(await packWith({ λ: 10 })).toMatchObject({
    spheres: linked.spheres,
    run: { method: "dns-economy", seed: 3, workers: 2 },
  });
});

test("a search runs to its end, shows its radius, and says where a budget cut it short", async ({
  page,
}) => {
  await page.goto("/#length=50&width=50&radii=1..16&method=dns&seed=3&workers=1&work=100000");
  await expect(page.getByText(/cut the search short in round \d+/)).toBeVisible();
  await page.getByText("More", { exact: true }).click();
  await page.getByLabel("Run until").selectOption("the search stops");
  await page.getByLabel("μ").fill("0.999");
  await press(page, "Pack");
  await expect(page.getByText(/Round \d+: the radius is [\d.]+ % of β/)).toBeVisible();
  await press(page, "Stop");

  await page.goto("/#length=40&width=40&radii=1..14&method=dns&seed=3&mu=0.6&whole-search");
  await expect(page.getByText("The search ran to its end.").first()).toBeVisible();
  const { run } = await downloadResult(page);
  expect(run).toMatchObject({ budget: "whole-search", stopped: "converged" });
});

test("Continue never returns a higher packing", async ({ page }) => {
  const first = await openSolved(page, "length=40&width=40&radii=1..14&work=200000&workers=1");
  await fillSettings(page, { "Budget of work": 1000, Seed: 77 });
  await press(page, "Continue");
  await expect(page.getByRole("region", { name: "Result" })).toContainText("Seed77");
  await expectState(page, "done");
  expect(await bestHeight(page)).toBeLessThanOrEqual(first);
});

// Five spheres of radius 1 on 4 × 4 need 2 + √2, and the bound is lower than 3.4.
for (const [target, verdict] of [
  [4.5, "They fit under 4.5"],
  [3.4, "not found"],
  [1.9, "cannot fit"],
] as const) {
  test(`a target of ${target}: ${verdict}`, async ({ page }) => {
    await openSolved(page, `length=4&width=4&radii=5x1.0&work=30000&workers=1&target=${target}`);
    await expect(page.getByTestId("status")).toContainText(verdict);
  });
}
