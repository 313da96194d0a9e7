// Pouring: its answer, the Tap button, the slider and its figures.
import { expect, test } from "./fixtures";
import { expectState, press } from "./packing";

// Without motion a pour is not paced, and takes a moment.
test.use({ contextOptions: { reducedMotion: "reduce" } });

const TUBE = "question=pour&container=cylinder&diameter=8&radii=1&count=130&friction=0.6&seed=1";

test("a bed is poured, tapped, poured again and set beside real beds", async ({ page }) => {
  const answer = page.getByTestId("answer");
  const height = async () => {
    await expectState(page, "done");
    await expect(answer).toHaveText(/^A bed of 130 spheres, [\d.]+ high, at [\d.]+\s% porosity\.$/);
    return Number(await page.getByTestId("height").getAttribute("data-value"));
  };
  await page.goto(`/#${TUBE}`);
  const poured = await height();
  await press(page, "Tap");
  await expect.poll(height).toBeLessThan(poured);
  await page.getByRole("slider", { name: "Friction" }).fill("0");
  await expect.poll(height).toBeLessThan(poured);
  await press(page, "Figures");
  await expect(page.getByRole("heading", { name: "Porosity against real beds" })).toBeVisible();
  await expect(page.getByText("de Klerk (2003)")).toBeVisible();
});

test("a pour offers no time and no workers, which it would not heed", async ({ page }) => {
  await page.goto(`/#${TUBE}`);
  await expect(page.getByText("until at rest")).toBeVisible();
  await page.getByText("More", { exact: true }).click();
  await expect(page.getByLabel("Seed")).toHaveValue("1");
  await expect(page.getByLabel("Time in seconds")).toHaveCount(0);
  await expect(page.getByLabel("Workers")).toHaveCount(0);
});
