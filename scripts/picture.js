// npm run picture [-- --no-build]: packs in the built page, and saves the README's picture.
// With --examples it saves the examples' pictures instead; build again to see them in the page.
import { join } from "node:path";
import { launchOptions } from "./toolchain/browser.js";
import { main, ROOT, say } from "./toolchain/shell.js";
import { buildEverything } from "./toolchain/steps.js";

const PAGE = { viewport: { width: 1440, height: 900 }, deviceScaleFactor: 1.25 };
/** A dark picture suits both colour schemes. The page's policy would refuse the style below. */
const THUMBNAIL = { viewport: { width: 480, height: 300 }, colorScheme: "dark", bypassCSP: true };
const ONLY_THE_BOX = ".stage-caption, .viewer-bar, .result { display: none !important }";
const THUMBNAIL_QUALITY = 82;
/** Long enough for the spheres to glide to their places and be drawn in full. */
const SETTLE_MILLISECONDS = 2000;
const PATIENCE_MILLISECONDS = 120_000;

async function saveWhenDone(page, path, options = {}) {
  await page.locator("[data-state=done]").waitFor({
    state: "attached",
    timeout: PATIENCE_MILLISECONDS,
  });
  await page.waitForTimeout(SETTLE_MILLISECONDS);
  await page.screenshot({ path: join(ROOT, path), ...options });
  await page.close();
  say(`Wrote ${path}`);
}

async function picturePage(browser, url) {
  const page = await browser.newPage(PAGE);
  await page.goto(url);
  await page.getByRole("button", { name: "Pack", exact: true }).click();
  await page.mouse.move(0, 0);
  await saveWhenDone(page, "docs/page.png");
}

/** The link of an example in a mesh is made in the page. */
async function linkByClick(browser, url, { name }) {
  const page = await browser.newPage(PAGE);
  await page.goto(url);
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByRole("link", { name }).click();
  await page.waitForURL(/walls=/, { timeout: PATIENCE_MILLISECONDS });
  const link = page.url();
  await page.close();
  return link;
}

async function pictureExamples(browser, url) {
  const { runnerImport } = await import("vite");
  const { module } = await runnerImport(join(ROOT, "www/ui/examples/examples.ts"));
  for (const example of module.EXAMPLES) {
    const page = await browser.newPage(THUMBNAIL);
    await page.goto(
      example.shape === "mesh"
        ? `${await linkByClick(browser, url, example)}&embed`
        : `${url}${module.exampleLink(example)}&seed=1&embed`,
    );
    await page.addStyleTag({ content: ONLY_THE_BOX });
    const path = `www/ui/examples/pictures/${example.key}.jpg`;
    await saveWhenDone(page, path, { quality: THUMBNAIL_QUALITY });
  }
}

await main(async () => {
  if (!process.argv.includes("--no-build")) await buildEverything();
  // Imported only now, because they need the npm packages.
  const { chromium } = await import("@playwright/test");
  const { serveSite } = await import("./toolchain/site.js");

  const browser = await chromium.launch(launchOptions());
  const site = await serveSite();
  try {
    await (process.argv.includes("--examples") ? pictureExamples : picturePage)(browser, site.url);
  } finally {
    site.close();
    await browser.close();
  }
});
