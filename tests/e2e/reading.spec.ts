// Tables that ask, size distributions, workbooks, other programs' packings and units.
import { readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { fillSettings } from "./box";
import { expect, test } from "./fixtures";
import { choose, paste, reading } from "./input";
import { downloadResult, expectState, press } from "./packing";
import { field } from "./sharing";

const CURVE = "Sieve (mm),Passing (%)\n1,0\n1.4,20\n2,65\n2.8,100";
const notes = (page: Page) => page.getByTestId("reading-notes");
const workbook = (extension: string) => readFile(`tests/fixtures/workbook.${extension}`);

async function inspect(page: Page, name: string) {
  const { SCREENSHOTS } = process.env;
  if (SCREENSHOTS) await page.screenshot({ path: `${SCREENSHOTS}/reading-${name}.png` });
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
}

async function packBriefly(page: Page, button = "Pack") {
  await fillSettings(page, { "Budget of work": 200_000, Seed: 1, Workers: 1 });
  await press(page, button);
  await expectState(page, "done");
  return downloadResult(page);
}

test.beforeEach(async ({ page }) => {
  await page.goto("./");
  await expect(reading(page)).toBeVisible();
});

test("a table in doubt shows its columns, and an area gives the equivalent sphere", async ({
  page,
}) => {
  await paste(page, " ,Area,Circ.,Major\n1,3.14159265,0.91,3\n2,12.5663706,0.88,5");
  const table = page.getByRole("region", { name: "The table as it is read" });
  await expect(table.getByRole("cell", { name: "0.88" })).toBeVisible();
  await inspect(page, "columns");
  await table.getByLabel("Role of column Area").selectOption("area");
  await expect(reading(page)).toContainText("2 spheres radius 1 to 2");
  await expect(notes(page)).toContainText("the area of a sphere");
  await expect(page.getByRole("radio", { name: "diameter" })).toBeHidden();
  await press(page, "Back to the first reading");
  await press(page, "Diameters in column “Major”");
  await expect(reading(page)).toContainText("radius 1.5 to 2.5");
});

test("a click changes a role, a row or the direction, and holds for that text alone", async ({
  page,
}) => {
  await paste(page, "Bead stock\nid,radius,wet,lot\n1,1.5,4,2\n2,2,6,1\n3,0.75,9,1\nTotal,4.25");
  const table = page.getByRole("region", { name: "The table as it is read" });
  const role = (name: string) => table.getByLabel(`Role of column ${name}`);
  const row = (number: number) => table.getByLabel(`Row ${number}`);
  await expect(role("radius")).toHaveValue("radius");
  await expect(row(1)).toHaveValue("left out");
  await expect(row(2)).toHaveValue("heading");
  await expect(row(6)).toHaveValue("left out");
  await inspect(page, "table");

  await role("wet").selectOption("diameter");
  await expect(role("radius")).toHaveValue("unused");
  await expect(reading(page)).toContainText("3 spheres radius 2 to 4.5");
  await role("lot").selectOption("count");
  await expect(reading(page)).toContainText("4 spheres");
  await row(5).selectOption("left out");
  await expect(reading(page)).toContainText("3 spheres radius 2 to 3");

  await paste(page, "a,3,5,7\nb,1.5,2.5,9");
  await press(page, "Read along the rows");
  await role("b").selectOption("radius");
  await expect(reading(page)).toContainText("3 spheres radius 1.5 to 9");

  await page.getByRole("radio", { name: "diameter" }).check();
  await paste(page, "Radius\n3\n4");
  await expect(reading(page)).toContainText("2 spheres radius 3 to 4");
});

test("a distribution is named and plotted, is not packed, and goes into Generate", async ({
  page,
}) => {
  await paste(page, CURVE);
  await expect(reading(page)).toContainText("A size distribution");
  await expect(page.getByRole("img", { name: /by mass.*\(mm\), from 1 to 2.8/ })).toBeVisible();
  await inspect(page, "distribution");
  await press(page, "Pack");
  await expectState(page, "error");
  await expect(field(page, "Radii")).toHaveAccessibleDescription(/no spheres yet/);
  await press(page, "Generate from it");
  await page.getByLabel("Number of spheres").fill("50");
  await inspect(page, "generate");
  await press(page, "Fill in");
  await expect(reading(page)).toContainText(/50 spheres radius 0\.5\d* to 1\.\d+.mm/);
});

test("a distribution fills a container as it stands", async ({ page }) => {
  await paste(page, CURVE);
  await press(page, "Fill a container with it");
  for (const side of ["Length", "Width", "Height"]) await field(page, side).fill("0.6 cm");
  const { spheres, container } = await packBriefly(page);
  await inspect(page, "fill");
  expect(container).toMatchObject({ length: 6, width: 6, height: 6 });
  const radii = spheres.map(({ radius }) => radius);
  expect(new Set(radii).size).toBeGreaterThan(20);
  expect(radii.every((radius) => radius >= 0.5 && radius <= 1.4)).toBe(true);
  await expect(field(page, "Radii")).toHaveValue(CURVE);
});

test("a workbook asks for its sheet, and only then is its module fetched", async ({ page }) => {
  const isFetched = () =>
    page.evaluate(() =>
      performance.getEntriesByType("resource").some(({ name }) => name.includes("files_bg")),
    );
  expect(await isFetched()).toBe(false);
  for (const extension of ["xlsx", "xls", "ods"]) {
    await choose(page, `stock.${extension}`, await workbook(extension));
    await expect(page.getByRole("dialog").getByRole("button", { name: /^Open/ })).toHaveCount(2);
    if (extension === "xlsx") await inspect(page, "sheets");
    await press(page, "Open “Beads”");
    await expect(reading(page)).toContainText("3 spheres radius 0.75 to 2 mm");
    await press(page, "Undo");
  }
  expect(await isFetched()).toBe(true);
});

test("a workbook opens offline, and in the single file", async ({ page, context }) => {
  await expect
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state))
    .toBe("activated");
  await context.setOffline(true);
  for (const address of ["./", pathToFileURL("dist/spherebox.html").href]) {
    await page.goto(address);
    await choose(page, "stock.xlsx", await workbook("xlsx"));
    await press(page, "Open “Sieves”");
    await expect(reading(page)).toContainText("A size distribution");
  }
});

test("another program's packing that overlaps is invalid, and Continue mends it", async ({
  page,
}) => {
  const keys =
    'Lattice="2 0 0 0 2 0 0 0 9" Origin="-1 -1 0" pbc="F F F" Properties=pos:R:3:radius:R:1';
  await choose(page, "single.xyz", `2\n${keys}\n0 0 1 1\n0 0 2.9999998 1\n`);
  await expect(page.getByRole("main")).toContainText(/invalid.*overlap.*Continue mends it/);
  await inspect(page, "invalid");
  const { spheres } = await packBriefly(page, "Continue");
  expect(spheres.map(({ radius }) => radius)).toEqual([1, 1]);
  expect(Math.abs(spheres[0].z - spheres[1].z)).toBeCloseTo(2, 8);
});

test("rows of centres get the base under them, and a file's name heads its numbers", async ({
  page,
}) => {
  await choose(page, "clump.txt", "-30 -20 1.5 1.5\n20 -1 2 2\n-3 20 0.75 0.75");
  await press(page, "Take the base under these spheres");
  await expect(field(page, "Length")).toHaveValue("53.5");
  await expectState(page, "done");
  await choose(page, "diameters.txt", "3\n4\n1.5");
  await expect(reading(page)).toContainText("radius 0.75 to 2");
});

test("bare radii beside a container with a unit ask, but not those of a link", async ({ page }) => {
  await paste(page, "5 5");
  await field(page, "Length").fill("1 cm");
  await field(page, "Width").fill("1 cm");
  await expect(field(page, "Radii")).toHaveAccessibleDescription(/in cm.*Which are they in\?/);
  await inspect(page, "unit");
  await press(page, "The sizes are in mm");
  await expect(notes(page)).toContainText("the width, 1 cm, to the radii's unit: 10 mm");
  expect(await packBriefly(page)).toMatchObject({ unit: "mm", length: 10, width: 10 });

  await page.goto("./#length=2&width=2&radii=1,1&unit=cm&work=1000&workers=1");
  await expectState(page, "done");
  await expect(notes(page)).toBeEmpty();
});
