import { downloadText, openSolved } from "./box";
import { expect, test } from "./fixtures";
import { button, expectState, openEndless, press } from "./packing";

const LADDER = "length=72.31209474&width=69.27983859&radii=1..20&seed=1&work=200000&workers=1";

async function downloadRows(page, figure: string) {
  const [head, ...lines] = (await downloadText(page, `${figure} as CSV`)).trim().split("\n");
  const keys = head.split(",");
  return lines.map((line) =>
    Object.fromEntries(line.split(",").map((cell, column) => [keys[column], Number(cell)])),
  );
}

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

test("each figure's download agrees with the packing", async ({ page }) => {
  const height = await openSolved(page, LADDER);
  await press(page, "Figures");
  await expect(page.getByRole("link", { name: "André Müller" })).toBeVisible();

  const heights = (await downloadRows(page, "Best height")).map((row) => row.height);
  expect(heights).toEqual(heights.toSorted((first, second) => second - first));
  expect(heights.at(-1)).toBe(height);

  const spheres = await downloadRows(page, "The spheres");
  const volume = sum(spheres.map(({ radius }) => (4 / 3) * Math.PI * radius ** 3));
  const density = volume / (72.31209474 * 69.27983859 * height);
  const slices = await downloadRows(page, "Density by height");
  expect(sum(slices.map((row) => row.density)) / slices.length).toBeCloseTo(density, 9);
  await expect(page.getByRole("region", { name: "Result" })).toContainText(
    (100 * density).toFixed(1),
  );

  const histogram = await downloadRows(page, "Contacts per sphere");
  const touches = sum(spheres.map((row) => row.contacts));
  expect(touches).toBeGreaterThan(0);
  expect(sum(histogram.map((row) => row.contacts * row.spheres))).toBe(touches);

  const correlation = await downloadRows(page, "Pair correlation");
  expect(correlation.find((row) => row.separation === 1).pairs).toBeGreaterThanOrEqual(touches / 2);
});

test("the table shows any row of 100,000, a page at a time", async ({ page }) => {
  await openSolved(page, "length=100&width=100&radii=99999x1.0,0.5&work=1&workers=1&view=figures");
  const rows = page.getByRole("table", { name: "The spheres" }).getByRole("row");
  await expect(rows).toHaveCount(16);
  await press(page, "Next");
  await expect(rows.nth(1).getByRole("rowheader")).toHaveText("16");
  await page.getByLabel("From row").fill("100000");
  await expect(rows).toHaveCount(2);
  await expect(rows.nth(1).getByRole("cell").first()).toHaveText("0.5");
});

test("a local minimum is claimed only with its certificate", async ({ page, freshPage }) => {
  await openSolved(page, "length=4.5&width=4.2&radii=2,1.5,1.4&seed=1&work=30000&workers=1");
  await press(page, "Local minimum");
  await expect(page.getByRole("dialog")).toContainText("may be lower");
  await expect(page.getByRole("dialog")).toContainText("more than 2e-9");

  const running = await freshPage();
  await openEndless(running);
  await running.getByLabel("Width").fill("9");
  await press(running, "Back to the last result");
  await expectState(running, "done");
  await expect(button(running, "Verified")).toBeVisible();
  await expect(button(running, "Local minimum")).toHaveCount(0);
});

test("a crystal is named, and At random gives a jam with its rattlers", async ({ page }) => {
  await openSolved(page, "container=cube&periodic=xyz&radii=256x1&seed=1&work=150000&workers=1");
  const result = page.getByRole("region", { name: "Result" });
  await expect(result).toContainText("This packing is a crystal");

  await press(page, "At random");
  await press(page, "Pack");
  await expect(result).toContainText(/6[34]\.\d\s%/);
  await expectState(page, "done");
  await press(page, "Figures");
  const [{ rattlers, q6 }] = await downloadRows(page, "Rattlers and order");
  expect(rattlers).toBeLessThan(30);
  expect(q6).toBeLessThan(0.12);
  await expect(result).not.toContainText("crystal");
});
