// The site on a plain host, and the single file on none.
import { copyFile, mkdir, readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { FIRST_VIEW_LIMIT } from "../../scripts/site/first-view.js";
import { serveSite } from "../../scripts/toolchain/site.js";
import { expect, SUB_PATH, test } from "./fixtures";
import { expectToJam, figure } from "./lesson";
import { BRIEF_RUN, bestHeight, downloadResult, expectState, press } from "./packing";

test("the site packs from a sub-path, and asks for nothing above it", async ({ page, baseURL }) => {
  const folder = new URL(SUB_PATH, baseURL).href;
  const requests = [];
  page.context().on("request", (request) => requests.push(request.url()));
  await page.goto(
    `${folder}#length=72.31209474&width=69.27983859&radii=1..20&method=dns&seed=1&work=3000000&workers=1`,
  );
  await expectState(page, "done");
  expect(await bestHeight(page)).toBeLessThan(74.3);
  expect(requests.filter((url) => url.startsWith("http") && !url.startsWith(folder))).toEqual([]);
});

test("the single file, alone in a folder, names its release and gives the site's packing", async ({
  page,
  freshPage,
}, info) => {
  await mkdir(info.outputDir, { recursive: true });
  const copy = info.outputPath("copy on a stick.html");
  await copyFile("dist/spherebox.html", copy);
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(copy) + BRIEF_RUN);
  const fromFile = await downloadResult(page);
  await expect(page.locator("canvas").first()).toBeVisible();
  const { version } = JSON.parse(await readFile("package.json", "utf8"));
  await page.getByText("More", { exact: true }).click();
  await expect(page.getByText(`Spherebox ${version}`, { exact: true })).toBeVisible();
  await page.getByText("More", { exact: true }).click();

  const site = await freshPage();
  await site.goto(`/${BRIEF_RUN}`);
  expect(fromFile.spheres).toEqual((await downloadResult(site)).spheres);

  // The lesson and the challenge are loaded lazily on the site.
  await page.goto(`${pathToFileURL(copy)}${BRIEF_RUN}&view=lesson`);
  await expectToJam(page);
  await press(page, "Challenge");
  await press(page, "Try it as a student");
  expect(await figure(page, "challenge-mark")).toBeGreaterThan(0);
  const others = requests.filter(
    (url) => !/^(blob|data):/.test(url) && !url.includes("stick.html"),
  );
  expect(others).toEqual([]);
});

test("all that the first view fetches is within the limit", async ({ page }) => {
  const bodies = [];
  page.on("response", (response) => {
    if (response.url().startsWith("http")) bodies.push(response.body());
  });
  await page.goto("/");
  await expect(page.getByText(/\d+ spheres on a base/).first()).toBeVisible();
  await page.waitForLoadState("networkidle");
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body).length);
  expect(sizes.length).toBeGreaterThan(2);
  expect(sizes.reduce((total, size) => total + size)).toBeLessThanOrEqual(FIRST_VIEW_LIMIT);
});

for (const file of ["", "spherebox.html"]) {
  test(`the policy of /${file} blocks other origins and inline scripts`, async ({
    page,
    expectedErrors,
  }) => {
    expectedErrors.push(/Content Security Policy/);
    // A second server on another port is another origin.
    const other = await serveSite();
    await page.goto(`/${file}`);
    await page.evaluate((origin) => {
      window.blocked = [];
      document.addEventListener("securitypolicyviolation", (event) =>
        window.blocked.push(event.effectiveDirective),
      );
      const add = (tag, properties) =>
        document.head.append(Object.assign(document.createElement(tag), properties));
      fetch(origin, { mode: "no-cors" }).catch(() => {});
      add("img", { src: origin });
      add("link", { rel: "stylesheet", href: origin });
      add("script", { src: `${origin}sw.js` });
      add("script", { textContent: "window.ran = true" });
    }, other.url);
    await expect
      .poll(() => page.evaluate(() => window.blocked.toSorted()))
      .toEqual(["connect-src", "img-src", "script-src-elem", "script-src-elem", "style-src-elem"]);
    other.close();
  });
}
