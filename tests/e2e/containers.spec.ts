// Every container in the page: its fields, its picture, its figures and its files.
import { downloadText, openSolved } from "./box";
import { expect, test } from "./fixtures";
import { bestHeight, button, downloadResult, expectState, press } from "./packing";
import { field } from "./sharing";
import { choose, expectValidFile, typeInto } from "./vessel";

const BRIEFLY = "seed=1&work=100000&workers=1";
const SPHERES = `radii=1.3,1.2,1.1,1,0.9,0.8,0.7,0.6&gap=0.1&${BRIEFLY}`;

const CONTAINERS = [
  { name: "Box", keys: "box&length=5&width=4.5", fields: ["Length", "Width"] },
  { name: "Cylinder", keys: "cylinder&diameter=5", fields: ["Diameter"], isCurved: true },
  { name: "Ball", keys: "ball", fields: [], isCurved: true },
  { name: "Cube", keys: "cube", fields: [] },
  {
    name: "Periodic sides",
    keys: "box&length=5&width=4.5&periodic=xy",
    fields: ["Length", "Width"],
  },
  {
    name: "Periodic box",
    keys: "box&length=5&width=4.5&periodic=xyz",
    fields: ["Length", "Width"],
  },
  { name: "Periodic cube", keys: "cube&periodic=xyz", fields: [] },
];

for (const { name, keys, fields, isCurved } of CONTAINERS) {
  test(`${name}: packed with a gap, drawn, measured and opened again`, async ({ page }) => {
    const size = await openSolved(page, `container=${keys}&${SPHERES}`);
    await expect(field(page, "Container")).toHaveValue(name);
    await expect(page.getByLabel(/^(Length|Width|Height|Diameter|Side)$/)).toHaveCount(
      fields.length,
    );
    for (const label of fields) await expect(field(page, label)).toBeVisible();
    const file = await downloadResult(page);
    expect(file).toMatchObject({ container: { shape: keys.split("&")[0] }, gap: 0.1 });
    expect(file.container.periodic).toBe(new URLSearchParams(keys).get("periodic") ?? undefined);
    expectValidFile(file);

    const picture = async () => {
      const canvas = page.getByRole("application");
      await expect(canvas).toHaveAttribute("data-settled", "true");
      return canvas.evaluate((own: HTMLCanvasElement) => own.toDataURL());
    };
    const isPeriodic = name.startsWith("Periodic");
    await expect(button(page, "Images")).toHaveCount(isPeriodic ? 1 : 0);
    if (isPeriodic) {
      const alone = await picture();
      await press(page, "Images");
      await expect.poll(picture).not.toBe(alone);
    }
    await press(page, "Cut");
    await press(page, "Forces");
    await expect(page.getByText("the thicker the harder")).toBeVisible();
    await press(page, "Figures");
    await expect(page.getByRole("table")).toBeVisible();
    await expect(button(page, "Porosity by distance from the wall as CSV")).toHaveCount(
      isCurved ? 1 : 0,
    );

    await page.goto(`/#length=3&width=3&radii=1&${BRIEFLY}`);
    await expect(field(page, "Radii")).toHaveValue("1");
    await typeInto(page, { Radii: JSON.stringify(file) });
    await expect(page.getByTestId("status")).toHaveText("Opened from a file.");
    await expect(field(page, "Container")).toHaveValue(name);
    await expect(field(page, "Gap")).toHaveValue("0.1");
    expect(await bestHeight(page)).toBe(size);
  });
}

test("a carton shows its volume and its sides, keeps its limit and is a plain box", async ({
  page,
}) => {
  const volume = await openSolved(page, `container=carton&max-height=3.5&${SPHERES}`);
  await expect(field(page, "Container")).toHaveValue("Carton");
  await expect(field(page, "Max height")).toHaveValue("3.5");
  await expect(page.getByText("Sides", { exact: true })).toBeVisible();
  const file = await downloadResult(page);
  expectValidFile(file);
  const { shape, length, width, height } = file.container;
  expect([shape, length * width * height]).toEqual(["box", volume]);
  expect(height).toBeLessThanOrEqual(3.5);
});

test("a column is empty at its wall, and says why its beads do not touch", async ({ page }) => {
  await openSolved(
    page,
    `container=cylinder&diameter=12&height=12&question=bed&porosity=0.6&radii=1&${BRIEFLY}&view=figures`,
  );
  await expect(page.getByText("The spheres are not in contact")).toBeVisible();
  const table = await downloadText(page, "Porosity by distance from the wall as CSV");
  const rows = table
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(",").map(Number));
  expect(rows[0][1]).toBeGreaterThan(0.95);
  const solid = rows.reduce((sum, [depth, porosity]) => sum + (1 - porosity) * (6 - depth), 0);
  expect(solid / (3 * rows.length)).toBeCloseTo(0.4, 2);
});

test("an unsettled bed says that Continue goes on, and Forces says why it has none", async ({
  page,
}) => {
  await openSolved(
    page,
    "length=25000&width=25000&radii=1..2000&seed=1&work=300000&workers=1&view=figures",
  );
  await expect(page.getByText("not yet in contact. Continue goes on")).toBeVisible();
  await press(page, "Forces");
  await expect(page.getByText("No forces yet")).toBeVisible();
});

test("each fault is named at its field", async ({ page }) => {
  await page.goto("/");
  await choose(page, "Container", "Cylinder");
  await press(page, "Add a gap");
  await expect(field(page, "Gap")).toBeFocused();
  await typeInto(page, { Radii: "1 3", Diameter: "wide", Gap: -1 });
  await expect(field(page, "Gap")).toHaveAccessibleDescription(/must be 0 or a number above it/);
  await expect(field(page, "Diameter")).toHaveAccessibleDescription(/wide/);
  await typeInto(page, { Diameter: 6.1, Gap: 0.1 });
  await expect(field(page, "Radii")).toHaveAccessibleDescription(/wider than the cylinder/);
  await press(page, "Pack");
  await expectState(page, "error");

  await page.goto("/#container=ball&length=5&radii=1");
  await expect(
    page.getByRole("alert").filter({ hasText: /ball.*length|length.*ball/ }),
  ).toBeVisible();
});

test("the DNS methods and the race keep to the paper's box, and say so", async ({ page }) => {
  await openSolved(page, `container=ball&${SPHERES}&method=dns`);
  await expect(page.getByText("so this run is automatic")).toBeVisible();
  expect((await downloadResult(page)).run.method).toBe("auto");
  await page.getByText("Race", { exact: true }).click();
  await expect(page.getByText("stays with the paper’s question")).toBeVisible();
  await press(page, "Use the paper’s box");
  await expect(page.getByText("stays with the paper’s question")).toHaveCount(0);
});
