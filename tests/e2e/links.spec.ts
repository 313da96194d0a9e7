import { downloadText, fillProblem, openSolved } from "./box";
import { expect, test } from "./fixtures";
import { bestHeight, button, expectState } from "./packing";
import { BEADS, field, fixture, scanQrCode, sharedLink } from "./sharing";

const digits = (count: number) =>
  Array.from({ length: count }, (_, index) => 0.4 + ((index * Math.SQRT2) % 0.7));

test("both kinds of link open in a fresh profile", async ({ page, freshPage }) => {
  const problem = `length=7&width=6&unit=mm&radii=${digits(50)}&seed=1&work=50000&workers=1`;
  const height = await openSolved(page, problem);
  const sent = JSON.parse(await downloadText(page, "Download JSON"));
  const plain = await sharedLink(page);
  const whole = await sharedLink(page, "This very result");
  expect(plain).toMatch(/#check=1-.*&length=7&width=6&unit=mm&radii=0\.4,/);
  expect(whole.length).toBeLessThan(2000);

  const other = await freshPage();
  await other.goto(whole);
  await expect(other.getByTestId("status")).toHaveText("Opened from a link.");
  const opened = JSON.parse(await downloadText(other, "Download JSON"));
  expect(opened).toMatchObject({ length: 7, width: 6, height, unit: "mm" });
  expect(opened.spheres.map((sphere) => sphere.radius)).toEqual(digits(50));

  const third = await freshPage();
  await third.goto(plain);
  await expectState(third, "done");
  const repeated = JSON.parse(await downloadText(third, "Download JSON"));
  expect(repeated.spheres).toEqual(sent.spheres);
});

test("the QR code holds the link, and a long link offers the file", async ({ page }) => {
  await openSolved(page, BEADS);
  const link = await sharedLink(page);
  expect(await scanQrCode(page)).toBe(link);

  await fillProblem(page, { radii: digits(400), length: 9, width: 9 });
  await sharedLink(page);
  await expect(page.getByText("too long for mail or chat")).toBeVisible();
  await expect(page.getByRole("img", { name: "QR code" })).toBeHidden();
  const file = JSON.parse(await downloadText(page, "Save the file instead"));
  expect(file).toEqual({ length: 9, width: 9, radii: digits(400) });
});

test("a damaged or newer link says so, and opens nothing", async ({ page }) => {
  const link = await fixture("link-v1-packing.txt");
  await page.goto(`/#${link.slice(0, -30)}`);
  await expect(page.getByRole("alert").filter({ hasText: "cut short" })).toBeVisible();
  await expectState(page, "error");
  await expect(field(page, "Radii")).toHaveValue("");

  await field(page, "Radii").fill("1 2 3");
  for (const [damaged, words] of [
    [link.replace("length=3", "length=4"), "altered"],
    [link.replace("check=1", "check=4"), "newer version"],
    [`${BEADS}&method=magic`, "method must be"],
  ]) {
    await page.goto(`/#${damaged}`);
    await expect(page.getByRole("alert").filter({ hasText: words })).toBeVisible();
    await expect(field(page, "Radii")).toHaveValue("1 2 3");
  }
  expect(await openSolved(page, link)).toBe(59.19444444444444);
  await expect(page.getByRole("alert")).toBeHidden();
});

test("a link that asks for much waits for the user to agree", async ({ page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 });
  });
  for (const [keys, words] of [
    ["seconds=61", "a search of 61 seconds"],
    ["work=600000000", "a search of about 10 minutes"],
    ["workers=2&work=20000", "2 workers"],
  ]) {
    await page.goto(`/#length=5&width=4&radii=1,1.2,0.9,1.1&${keys}`);
    await expect(page.getByText(`This link asks for ${words}`)).toBeVisible();
    await expectState(page, "idle");
  }
  await button(page, "Run it").click();
  await expectState(page, "done");
});

test("Back, Forward and a pasted link keep what was typed", async ({ page }) => {
  const typed = "# mine\n1,5  2,5 oops";
  await page.goto("/");
  await field(page, "Radii").fill(typed);
  const height = await openSolved(page, BEADS);
  await page.goBack();
  await expect(field(page, "Radii")).toHaveValue(typed);
  await page.goForward();
  await expect(page.getByTestId("status")).toHaveText("Kept from an earlier run.");
  expect(await bestHeight(page)).toBe(height);

  await field(page, "Radii").fill("1 1 1");
  await expect(page).toHaveURL("/");
  await openSolved(page, BEADS);
  await button(page, "Bring it back").click();
  await expect(field(page, "Radii")).toHaveValue("1 1 1");
});
