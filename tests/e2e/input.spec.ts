import { readFile } from "node:fs/promises";
import { expect, test } from "./fixtures";
import { choose, drop, paste, reading } from "./input";
import { BRIEF_RUN, bestHeight, downloadResult, expectState, press } from "./packing";
import { field } from "./sharing";

const MARKUP = "<img src=x onerror=alert(1)>";
/** Two spheres of radius 2, the second `x` along from the wall. */
const pair = (x: number, name = "Pair") => ({
  format: "spherebox-packing",
  version: 1,
  name,
  length: 9,
  width: 5,
  height: 4,
  spheres: [2, x].map((x) => ({ radius: 2, x, y: 2, z: 2 })),
});

test.beforeEach(async ({ page }) => {
  await page.goto("./");
  await expect(reading(page)).toBeVisible();
});

test("a pasted table shows its count, range, column and unit, and can be read as radii", async ({
  page,
}) => {
  await paste(page, "Stock\nDiameter (mm)\tQty\n3,0\t2\n1,5\t1\n");
  await expect(reading(page)).toHaveText(
    "3 spheres radius 0.75 to 1.5 mm from column “Diameter (mm)”",
  );
  await expect(page.getByRole("img", { name: "Histogram" })).toBeVisible();
  await expect(page.getByText("mm", { exact: true })).toHaveCount(2);
  await expect(page.getByRole("radio", { name: "diameter" })).toBeChecked();
  await page.getByRole("radio", { name: "radius" }).check();
  await expect(reading(page)).toContainText("1.5 to 3");

  await field(page, "Length").fill("2 cm");
  await expect(field(page, "Length")).toHaveValue("2 cm");
  await expect(page.getByTestId("reading-notes")).toContainText("2 cm, to the radii's unit: 20 mm");
});

test("an ambiguous text says how it was read, and the other reading is one click away", async ({
  page,
}) => {
  await paste(page, "1,5\n2,5");
  await expect(page.getByTestId("reading-notes")).toContainText("Read “1,5” as 1.5.");
  await expect(reading(page)).toContainText("1.5 to 2.5");

  await paste(page, "a,b\n1.5,2\n0.5,3");
  await expect(field(page, "Radii")).toHaveAccessibleDescription(/which column/);
  await press(page, "Sizes in column “a”, counts in column “b”");
  await expect(reading(page)).toContainText("5 spheres");
  await expect(field(page, "Radii")).toHaveValue("a,b\n1.5,2\n0.5,3");

  // The choice was for that table, not for the next.
  await paste(page, "id,radius\n1,0.25");
  await expect(reading(page)).toContainText("1 sphere radius 0.25");
});

test("an error names its line and selects its place", async ({ page }) => {
  await paste(page, `# 🔴\n${"1.5\n".repeat(40)}0.7o\n1`);
  await expect(field(page, "Radii")).toHaveAccessibleDescription(/Line 42: “0.7o” is not a number/);
  await field(page, "Radii").press("ControlOrMeta+Home");
  await press(page, "Go there");
  const { selected, scrolled } = await field(page, "Radii").evaluate(
    (area: HTMLTextAreaElement) => ({
      selected: area.value.slice(area.selectionStart, area.selectionEnd),
      scrolled: area.scrollTop,
    }),
  );
  expect(selected).toBe("0.7o");
  expect(scrolled).toBeGreaterThan(0);
  await press(page, "Pack");
  await expectState(page, "error");
});

test("a dropped file is decoded, can be undone, and a damaged workbook is told what to do", async ({
  page,
}) => {
  const example = await field(page, "Radii").inputValue();
  await drop(page, "beads.csv", Buffer.from("Radius (µm)\r\n1,5\r\n0,75\r\n", "latin1"));
  await expect(reading(page)).toContainText("2 spheres radius 0.75 to 1.5 µm");
  await press(page, "Undo");
  await expect(field(page, "Radii")).toHaveValue(example);

  await drop(page, "beads.xlsx", Buffer.from("PK\x03\x04"));
  await expect(page.getByRole("main")).toContainText("workbook is damaged");
  await expect(field(page, "Radii")).toHaveValue(example);
});

test("a packing file opens as a packing, and an invalid one is called invalid", async ({
  page,
}) => {
  await choose(page, "pair.json", JSON.stringify(pair(6.5)));
  expect(await bestHeight(page)).toBe(4);
  await expect(field(page, "Length")).toHaveValue("9");
  expect((await downloadResult(page)).spheres).toEqual(pair(6.5).spheres);

  await choose(page, "pair.json", JSON.stringify(pair(5)));
  await expectState(page, "error");
  await expect(page.getByRole("main")).toContainText(/invalid.*overlap/);
  await expect(page.getByRole("button", { name: "Download JSON" })).toBeDisabled();
});

test("the CSV and XYZ exports open again", async ({ page }) => {
  await page.goto(`./${BRIEF_RUN}`);
  const { spheres } = await downloadResult(page);
  for (const format of [/CSV/, /XYZ/]) {
    await press(page, "Export");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: format }).click(),
    ]);
    await choose(page, "export", await readFile(await download.path()));
    await expect(field(page, "Radii")).toHaveValue(await readFile(await download.path(), "utf8"));
    expect((await downloadResult(page)).spheres).toEqual(spheres);
  }
});

test("markup in a name, a heading or a file's name stays text", async ({ page }) => {
  await choose(page, `${MARKUP}.json`, JSON.stringify(pair(6.5, MARKUP)));
  await expect(page.getByRole("heading", { name: MARKUP })).toBeVisible();
  await expect(page.getByRole("main")).toContainText(`Opened “${MARKUP}.json”`);
  await expect(page.locator("img[src=x]")).toHaveCount(0);
  await paste(page, `id;${MARKUP}\n1;1.5\n2;2`);
  await expect(reading(page)).toContainText(MARKUP);
  await expect(page.locator("img[src=x]")).toHaveCount(0);
});

test("Generate fills in sizes, and says whether by number or by mass", async ({ page }) => {
  await press(page, "Generate");
  await page.getByLabel("Distribution").selectOption("A mix of sizes");
  await page.getByLabel("The parts are").selectOption("by mass");
  await page.getByLabel("Number of spheres").fill("90");
  await page.getByLabel("A radius and its part").fill("0.5 50\n1 half");
  await press(page, "Fill in");
  await expect(page.getByRole("dialog")).toContainText("Line 2");
  await page.getByLabel("A radius and its part").fill("0.5 50\n1 50");
  await press(page, "Fill in");
  await expect(field(page, "Radii")).toHaveValue(/by mass\n80 × 0.5, 10 × 1.0/);
  await expect(reading(page)).toContainText("90 spheres");
});
