// Runs in the real page, made as a user would make them, and timed from inside the page.
import { setTimeout as sleep } from "node:timers/promises";
import { StepError } from "../../scripts/toolchain/shell.js";
import { installProbe } from "./probe.js";

/** Lets the page read the text and draw, as it would while a user reaches for Pack. */
const PAUSE_MILLISECONDS = 700;
/** Seldom enough not to disturb what is measured; the times are the probe's, not the poll's. */
const POLL_MILLISECONDS = 200;
/** The side of the square base, for each count of spheres. */
const SIDES = { 60: 9, 1000: 20, 10000: 40, 100000: 100 };

/** Radii spread evenly over 0.5 to 1.25. */
export function uniformInstance(count) {
  const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
  const radius = (_, index) => Number((0.5 + 0.75 * ((index * GOLDEN_RATIO) % 1)).toFixed(3));
  const side = SIDES[count];
  return { length: side, width: side, radii: Array.from({ length: count }, radius) };
}

export function density({ length, width, radii }, height) {
  const cubes = radii.reduce((total, radius) => total + radius ** 3, 0);
  return ((4 / 3) * Math.PI * cubes) / (length * width * height);
}

export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

export function toggleSettings(page) {
  return page.getByText("More", { exact: true }).click();
}

function fill(page, label, value) {
  return page.getByLabel(label, { exact: true }).fill(String(value));
}

/** Opens a page with this instance typed in, and gives what `body(page)` does. */
export async function withPage({ browser, url }, instance, body) {
  const viewport = { width: 1440, height: 900 };
  const page = await browser.newPage({ viewport, serviceWorkers: "block" });
  await page.addInitScript(installProbe);
  await page.goto(url);
  await toggleSettings(page);
  await fill(page, "Seed", 1);
  await fill(page, "Length", instance.length);
  await fill(page, "Width", instance.width);
  await fill(page, "Radii", instance.radii.join(" "));
  const result = await body(page);
  await page.close();
  return result;
}

/** Packs, calls `during()` once there is a best, and returns the probe. */
export async function measureRun(page, { seconds, work, workers = 1, drawing = true, during }) {
  await fill(page, "Workers", workers);
  await (work ? fill(page, "Budget of work", work) : fill(page, "Time in seconds", seconds));
  await sleep(PAUSE_MILLISECONDS);
  await page.evaluate((drawn) => window.resetProbe(drawn), drawing);
  await press(page, "Pack");

  const until = async (key) => {
    const hasHappened = (name) => window.probe[name] ?? window.probe.ended;
    while (!(await page.evaluate(hasHappened, key))) await sleep(POLL_MILLISECONDS);
  };
  await until("firstBest");
  await during?.();
  await until("ended");
  const probe = await page.evaluate(() => window.probe);
  if (probe.state !== "done") {
    throw new StepError(`A run failed: ${await page.getByTestId("status").textContent()}`);
  }
  return probe;
}
