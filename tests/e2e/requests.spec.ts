// A request stays whole on its way between the fields, a link, a file and the saved work.
import type { Page } from "@playwright/test";
import { downloadText, openSolved } from "./box";
import { expect, test } from "./fixtures";
import { choose as chooseFile } from "./input";
import { button, downloadResult, expectState, press } from "./packing";
import { field, sharedLink, writesLanded } from "./sharing";
import { choose, typeInto } from "./vessel";

const BRIEFLY = "seed=1&work=50000&workers=1";
const answer = (page: Page) => page.getByTestId("answer");

for (const [question, words] of [
  ["lowest", ""],
  ["bed", "&height=4&count=8"],
]) {
  test(`spheres in mm stay so beside new ones in µm, after “${question}”`, async ({ page }) => {
    await openSolved(page, `container=box&length=9&width=9${words}&radii=8x1.0&${BRIEFLY}`);
    await typeInto(page, { Radii: "8x1.0 mm" });
    await press(page, "Pack");
    await expectState(page, "done");
    await press(page, "Add spheres");
    await typeInto(page, { Radii: "400 um", Width: 10 });
    await expect(page.getByText("Converted the sizes from µm to mm")).toBeVisible();
    await press(page, "Pack");
    const { unit, container, spheres } = await downloadResult(page);
    expect([unit, container.length, container.width]).toEqual(["mm", 9, 10]);
    expect(spheres.slice(0, 9).map(({ radius }) => radius)).toEqual([...Array(8).fill(1), 0.4]);
  });
}

for (const [question, words, fields] of [
  ["Will they fit?", "question=fit", {}],
  ["A random bed", "porosity=0.9", { Porosity: "0.9" }],
] as const) {
  test(`the file that stands in for a link still asks “${question}”`, async ({ page }) => {
    const radii = Array.from({ length: 300 }, (_, index) => 1 + Math.sin(index) / 3);
    await openSolved(
      page,
      `container=cylinder&diameter=30&height=40&${words}&radii=${radii}&${BRIEFLY}`,
    );
    await page.getByRole("button", { name: "Share" }).click();
    const file = await downloadText(page, "Save the file instead");

    await openSolved(page, `length=2&width=2&radii=1&${BRIEFLY.replace("seed=1", "seed=2")}`);
    await chooseFile(page, "problem.json", file);
    await expect(field(page, "Question").locator(":checked")).toHaveText(question);
    for (const [label, text] of Object.entries({ Diameter: "30", Height: "40", ...fields })) {
      await expect(field(page, label)).toHaveValue(text);
    }
    await press(page, "Pack");
    const { run, spheres } = await downloadResult(page);
    expect(run).toMatchObject({ seed: 1, budget: { work: 50_000 } });
    expect(spheres.every(({ radius }) => radii.includes(radius))).toBe(true);
  });
}

test("the link of a bed holds its sieve table, and makes the same bed", async ({
  page,
  freshPage,
}) => {
  await openSolved(page, `container=cube&side=16&porosity=0.6&radii=1&${BRIEFLY}`);
  await typeInto(page, { Radii: "Sieve (mm),Passing (%)\n1,0\n2,60\n4,100" });
  await press(page, "Pack");
  const { spheres } = await downloadResult(page);
  const link = await sharedLink(page);
  expect(decodeURIComponent(link)).toContain("&sieve=1:0,2:60,4:100&by=mass");

  const other = await freshPage();
  await other.goto(link);
  expect(await downloadResult(other)).toMatchObject({ unit: "mm", spheres });
  await expect(other.getByTestId("reading")).toContainText("A size distribution");
});

test("every kind that Generate offers is read under every question", async ({ page }) => {
  await page.goto("/");
  for (const question of ["How low?", "Will they fit?", "How many fit?", "A random bed"]) {
    await choose(page, "Question", question);
    await typeInto(page, { Length: 20, Width: 20, ...(question !== "How low?" && { Height: 20 }) });
    if (question === "A random bed") await typeInto(page, { Porosity: 0.6 });
    for (const kind of ["equal", "uniform", "normal", "logNormal", "mix", "sieve"]) {
      await typeInto(page, { Radii: "none" });
      await expect(page.locator(".field-error")).toHaveCount(1);
      await press(page, "Generate");
      await field(page, "Distribution").selectOption(kind);
      await press(page, "Fill in");
      await expect(page.getByTestId("reading"), `${question} ${kind}`).toBeVisible();
      await expect(page.locator(".field-error"), `${question} ${kind}`).toHaveCount(0);
    }
  }
});

test("a bed that was left halfway says so, and can be continued", async ({ page }) => {
  await page.goto("/#container=cube&side=30&porosity=0.3&radii=1&seed=1&seconds=50&workers=1");
  await expect(answer(page)).toContainText("so far");
  await page.reload();
  await writesLanded(page);
  await expect(answer(page)).toHaveAttribute("data-verdict", "short");
  await expect(page.getByText("The run was cut short")).toBeVisible();
  await expect(page.getByText("lowest porosity reached")).toHaveCount(0);
  await expect(button(page, "Continue")).toBeEnabled();
});
