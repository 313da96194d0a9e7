// Each test has a server and a copy of the site of its own, to shut down or to publish anew.
import { cp, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { serveSite } from "../../scripts/toolchain/site.js";
import { test as base, expect, SUB_PATH } from "./fixtures";
import { expectToJam, figure } from "./lesson";
import { BRIEF_RUN, downloadResult, expectState, openEndless, PROBLEM, press } from "./packing";

const test = base.extend({
  site: async ({ page }, use, info) => {
    const folder = info.outputPath("site");
    await cp("dist", folder, { recursive: true });
    const server = await serveSite({ folder });
    const url = new URL(SUB_PATH, server.url).href;
    await page.goto(url);
    await expect
      .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state))
      .toBe("activated");
    await expect(page.getByTestId("reading")).toBeVisible();
    await use({ url, folder, close: server.close });
    server.close();
  },
});

/** Changes the page and its entry in the cache's list, as a build would, and waits for the browser. */
async function publishRelease(page, { folder }) {
  const edit = async (name, pattern, replacement) => {
    const text = await readFile(join(folder, name), "utf8");
    expect(text).toMatch(pattern);
    // The browser looks for a release by itself too, and must never find half a file.
    await writeFile(join(folder, "edited"), text.replace(pattern, replacement));
    await rename(join(folder, "edited"), join(folder, name));
  };
  await edit("index.html", /<html/, '<html data-release="new"');
  await edit("sw.js", /(index\.html",revision:")/, "$1new");
  // A look that joins one of the browser's own, begun before the edit, finds nothing.
  const look = async () => (await (await navigator.serviceWorker.ready).update()).waiting?.state;
  await expect.poll(() => page.evaluate(look)).toBe("installed");
}

const newRelease = (page) => page.locator("html[data-release=new]");
const offer = (page) => page.getByRole("button", { name: "Reload" });

test("after one visit it packs with no server, and opens views never seen", async ({
  page,
  site,
}) => {
  site.close();
  await page.goto("about:blank");
  await page.goto(`${site.url}?from=course${BRIEF_RUN}`);
  expect((await downloadResult(page)).spheres).toHaveLength(12);
  await page.goto(`${site.url}${BRIEF_RUN}&view=lesson`);
  await expectToJam(page);
  await press(page, "Challenge");
  await press(page, "Try it as a student");
  expect(await figure(page, "challenge-mark")).toBeGreaterThan(0);
});

test("a new release is offered after the run, and replaces the old one whole", async ({
  page,
  site,
}) => {
  await expect(offer(page)).toBeHidden();
  await openEndless(page, site.url + PROBLEM);
  await publishRelease(page, site);
  await expectState(page, "running");
  await expect(offer(page)).toBeHidden();

  await press(page, "Stop");
  await offer(page).click();
  await expect(newRelease(page)).toBeAttached();
  const pagesKept = await page.evaluate(async () => {
    const stores = await Promise.all((await caches.keys()).map((name) => caches.open(name)));
    const kept = await Promise.all(stores.map((store) => store.keys()));
    return kept.flat().filter(({ url }) => url.includes("index.html")).length;
  });
  expect(pagesKept).toBe(1);
});

test("a new release waits for the old one's other tabs", async ({ page, site, context }) => {
  const other = await context.newPage();
  await openEndless(other, site.url + PROBLEM);
  await publishRelease(page, site);
  await offer(page).click();
  await expect(page.getByText("open in another tab").first()).toBeVisible();
  await expectState(other, "running");
  await expect(newRelease(page)).not.toBeAttached();

  await other.close();
  await expect(async () => {
    await page.goto("about:blank");
    await page.waitForTimeout(500);
    await page.goto(site.url);
    expect(await newRelease(page).count()).toBe(1);
  }).toPass();
});
