// Meshes, vessels, rods and the tube without ends in the page.
import type { Page } from "@playwright/test";
import { openSolved } from "./box";
import { expect, test } from "./fixtures";
import { bestHeight, button, downloadResult, expectState, press } from "./packing";
import { field } from "./sharing";
import { choose, typeInto } from "./vessel";

const BRIEFLY = "seed=1&work=60000&workers=1";

/** Two closed boxes side by side: one of 4 × 4 × 12, and one of 2 × 2 × 12. */
const BOXES = [
  [10, 4],
  [20, 2],
]
  .flatMap(([x, side]) => [
    ...[5, 17].flatMap((z) => [
      `v ${x} 0 ${z}`,
      `v ${x + side} 0 ${z}`,
      `v ${x + side} ${side} ${z}`,
      `v ${x} ${side} ${z}`,
    ]),
    ...["1 2 3 4", "5 6 7 8", "1 2 6 5", "2 3 7 6", "3 4 8 7", "4 1 5 8"].map(
      (face) => `f ${face.replace(/\d/g, (corner) => `${Number(corner) - 9}`)}`,
    ),
  ])
  .join("\n");

async function drop(page: Page, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

async function packed(page: Page) {
  await press(page, "Pack");
  await expectState(page, "done");
  return downloadResult(page);
}

test("a dropped mesh is filled in the space that is clicked, and opens again", async ({
  page,
  freshPage,
}) => {
  await openSolved(page, `length=4&width=4&radii=1,1,1&${BRIEFLY}`);
  await drop(page, "cut.stl", "solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\n");
  await expect(page.getByText(/“cut.stl” was not opened.*cut short/)).toBeVisible();
  await drop(page, "boxes.obj", BOXES);
  await expect(field(page, "Container")).toHaveValue("Mesh");
  await expect(page.getByText(/its volume is 192/)).toBeVisible();

  // From above, the narrow box is the one on the right.
  await press(page, "Top");
  const canvas = page.getByRole("application");
  await expect(canvas).toHaveAttribute("data-settled", "true");
  const position = await canvas.evaluate((own: HTMLCanvasElement) => {
    const { data, width } = own.getContext("2d").getImageData(0, 0, own.width, own.height);
    let last = 0;
    for (let pixel = 0; 4 * pixel < data.length; pixel++) {
      if (data[4 * pixel + 3] > 0 && pixel % width >= last % width) last = pixel;
    }
    const scale = own.clientWidth / width;
    return { x: (last % width) * scale - 20, y: (last / width) * scale - 20 };
  });
  await canvas.click({ position });
  await expect(page.getByText(/its volume is 48/)).toBeVisible();

  const file = await packed(page);
  expect(await bestHeight(page)).toBeCloseTo(6, 6);
  expect(file.container.mesh.name).toBe("boxes.obj");
  for (const { x, y } of file.spheres) expect(Math.hypot(x - 21, y - 1)).toBeLessThan(1e-6);

  await press(page, "Share");
  await press(page, "This very result");
  await expect(page.getByLabel("Link", { exact: true })).toHaveValue(
    /walls=.*centres=|centres=.*walls=/,
  );
  const other = await freshPage();
  await other.goto(await page.getByLabel("Link", { exact: true }).inputValue());
  expect(await bestHeight(other)).toBeCloseTo(6, 6);
  await drop(other, "result.json", JSON.stringify(file));
  await expect(other.getByTestId("status")).toHaveText("Opened from a file.");
  await page.reload();
  await expect(page.getByText(/its volume is 48/)).toBeVisible();
  expect(await bestHeight(page)).toBeCloseTo(6, 6);
});

test("a vessel is drawn by its points, and a rod is placed from above", async ({ page }) => {
  await openSolved(page, `length=4&width=4&radii=8x1&${BRIEFLY}`);
  await choose(page, "Container", "Vessel");
  await press(page, "Flask");
  await expect(field(page, "Profile")).toHaveValue("0:30, 18:10, 28:10");
  await button(page, "Point 3: height 28, diameter 10").press("ArrowRight");
  await expect(field(page, "Profile")).toHaveValue("0:30, 18:10, 28:10.5");
  const point = button(page, "Point 1: height 0, diameter 30");
  await point.hover();
  const { x, y } = await point.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x - 20, y);
  await page.mouse.up();
  await expect(field(page, "Profile")).toHaveValue(/^0:[12]\d(\.5)?, 18:10/);

  await typeInto(page, { Profile: "0:10, 20:10" });
  await press(page, "Add rods or obstacles");
  await page.getByRole("group", { name: "The container from above" }).click();
  await expect(field(page, "Rods")).toHaveValue(/^5, 5, [\d.]+$/);
  await typeInto(page, { Rods: "5, 5, 6" });
  const { container, spheres } = await packed(page);
  expect(container).toMatchObject({ shape: "vessel", rods: [{ x: 5, y: 5, diameter: 6 }] });
  for (const { x, y } of spheres) expect(Math.hypot(x - 5, y - 5)).toBeCloseTo(4, 6);
});

test("a tube without ends opens from a link", async ({ page }) => {
  const height = await openSolved(
    page,
    `container=cylinder&diameter=3&periodic=z&radii=4x1&${BRIEFLY}`,
  );
  await expect(field(page, "Container")).toHaveValue("Endless tube");
  expect(height).toBeCloseTo(4 * Math.sqrt(3), 5);
});
