// The links and the embedding snippet are taken from the manual, and do what it says of them.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { serveSite } from "../../scripts/toolchain/site.js";
import { fillSettings } from "./box";
import { expect, test } from "./fixtures";
import { expectToJam, figure } from "./lesson";
import { bestHeight, button, expectState, press } from "./packing";

const PAGES = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)];
const MANUAL = PAGES.filter((path) => path.endsWith(".md"))
  .map((path) => readFileSync(path, "utf8"))
  .join("\n");
const TEACHING = readFileSync("docs/teaching.md", "utf8");
/** Teachers have copied these from the first release's manual. */
const RELEASED = readFileSync("tests/fixtures/links-v1-teaching.txt", "utf8");
const LINK = /(?<=^|`)#(length=\d|container=[a-z]+&)[^\s`]*/gm;

/** The first link that follows these words of the lesson. */
function linkAfter(words: string) {
  expect(TEACHING).toContain(words);
  return TEACHING.slice(TEACHING.indexOf(words)).match(LINK)[0];
}

async function expectToStart(page: Page, link: string) {
  if (link.includes("view=lesson")) {
    await expectToJam(page);
  } else if (link.includes("view=class")) {
    expect(await figure(page, "challenge-mark")).toBeGreaterThan(0);
  } else if (link.includes("view=race")) {
    await press(page, "Start the race");
    await expect(page.getByTestId("lane-height")).toHaveCount(2);
  } else if (link.includes("view=beds")) {
    await press(page, "Start");
    await press(page, "Stop");
    await expect(page.locator("[data-testid=bed][data-height]")).toHaveCount(4);
  } else {
    expect(await bestHeight(page)).toBeGreaterThan(0);
  }
}

for (const link of new Set([...MANUAL.match(LINK), ...RELEASED.match(LINK)])) {
  test(`${link} starts, with no question or warning`, async ({ page }) => {
    await page.goto(`/${link}`);
    await expectToStart(page, link);
    await expect(page.locator(".notice")).toHaveCount(0);
  });
}

test("the fifth sphere sinks into the hollow", async ({ page }) => {
  // Work takes the place of the link's seconds, so that a slow machine gets as far.
  await page.goto(`/${linkAfter("The question.").replace(/seconds=\d+/, "work=100000")}`);
  await expectState(page, "done");
  expect(await bestHeight(page)).toBeCloseTo(2 + Math.SQRT2, 7);
});

test("the next seed gives another proved minimum, at another height", async ({ page }) => {
  await page.goto(`/${linkAfter("A local minimum is not the minimum")}`);
  const provedHeight = async () => {
    await expectState(page, "done");
    await expect(button(page, "Local minimum")).toBeVisible();
    await expect(button(page, "Forces")).toBeEnabled();
    return bestHeight(page);
  };
  const first = await provedHeight();
  await fillSettings(page, { Seed: 2 });
  await press(page, "Pack");
  expect(await provedHeight()).not.toBeCloseTo(first, 2);
});

test("the homework is set against its record", async ({ page }) => {
  await page.goto(`/${linkAfter("For homework")}`);
  await expect(page.getByRole("region", { name: "Result" })).toContainText("Published record");
});

test("the snippet packs inside a page of another origin, and fits its frame", async ({
  page,
  baseURL,
}, info) => {
  const [snippet] = TEACHING.match(/<iframe.*<\/iframe>/s);
  const embedding = snippet.replace(/https:[^#]*/, baseURL);
  const head = '<!doctype html><title>A course</title><link rel="icon" href="data:,">';
  writeFileSync(info.outputPath("index.html"), head + embedding);
  const course = await serveSite({ folder: info.outputDir });
  try {
    await page.goto(course.url);
    const frame = page.frameLocator("iframe");
    await expect(frame.getByTestId("height")).toHaveAttribute("data-value", /\d/);
    await expect(frame.locator("canvas[data-drawn]")).toBeInViewport({ ratio: 1 });
    await expect(frame.getByRole("link", { name: "Open in Spherebox" })).toBeInViewport({
      ratio: 1,
    });
  } finally {
    course.close();
  }
});
