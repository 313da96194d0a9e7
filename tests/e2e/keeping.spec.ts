import type { Page } from "@playwright/test";
import { downloadText, openSolved } from "./box";
import { expect, test } from "./fixtures";
import { bestHeight, button, expectState } from "./packing";
import { BEADS, field, fixture, writesLanded } from "./sharing";

/** Fills the store as an earlier release would have, from a page that is not the app. */
async function plant(page: Page, contents) {
  await page.route("/blank", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto("/blank");
  await page.evaluate(async ({ database, version, store, records }) => {
    const request = indexedDB.open(database, version);
    request.onupgradeneeded = () => {
      const works = request.result.createObjectStore(store, { keyPath: "id" });
      works.createIndex("savedAt", "savedAt");
      for (const record of records) works.put(record);
    };
    await new Promise((resolve) => request.addEventListener("success", resolve));
    request.result.close();
  }, contents);
  await page.goto("/");
}

test("the text and the best packing survive a reload and a closed tab", async ({
  page,
  context,
}) => {
  const height = await openSolved(page, BEADS);
  const file = await downloadText(page, "Download JSON");
  await writesLanded(page);
  await page.reload();
  await expect(page.getByTestId("status")).toHaveText("Kept from an earlier run.");
  expect(await downloadText(page, "Download JSON")).toBe(file);
  await page.close();

  const next = await context.newPage();
  await next.goto("/");
  expect(await bestHeight(next)).toBe(height);
  const typed = "  1,5\n\nnot yet a number ";
  await field(next, "Radii").fill(typed);
  await writesLanded(next);
  await next.reload();
  await expect(field(next, "Radii")).toHaveValue(typed);

  await button(next, "Recent runs").click();
  await next.getByRole("button", { name: "8 spheres on a base of 5 × 4.5" }).click();
  expect(await bestHeight(next)).toBe(height);
  await button(next, "Recent runs").click();
  await button(next, "Forget all").click();
  await button(next, "Yes, forget them for good").click();
  await expect(next.getByText("Nothing is saved yet.")).toBeVisible();
});

test("two tabs keep their own work", async ({ page, context }) => {
  await page.goto("/");
  await field(page, "Radii").fill("1 1");
  await writesLanded(page);
  const other = await context.newPage();
  await other.goto("/");
  await expect(field(other, "Radii")).toHaveValue("1 1");
  await field(page, "Radii").fill("1 1 1");
  await field(other, "Radii").fill("2 2");
  for (const tab of [page, other]) await writesLanded(tab);
  await page.reload();
  await other.reload();
  await expect(field(page, "Radii")).toHaveValue("1 1 1");
  await expect(field(other, "Radii")).toHaveValue("2 2");
});

test("version 1 of the store opens for ever", async ({ page }) => {
  const contents = JSON.parse(await fixture("store-v1.json"));
  await plant(page, contents);
  await expect(field(page, "Radii")).toHaveValue(contents.records[0].document.radii);
  expect(await bestHeight(page)).toBe(4.25);
  expect(JSON.parse(await downloadText(page, "Download JSON"))).toMatchObject({
    name: "Beads & é",
    unit: "mm",
    run: { method: "dns", seed: 7 },
    spheres: [{ z: 2.25 }, { radius: 0.75, x: 7, y: 6.5, z: 1 }],
  });
});

test("version 2 of the store opens for ever", async ({ page }) => {
  await plant(page, JSON.parse(await fixture("store-v2.json")));
  await expect(page.getByTestId("answer")).toHaveText(/A bed of 2 spheres/);
  await expect(page.getByText("Adding to 1 sphere")).toBeVisible();
  expect(JSON.parse(await downloadText(page, "Download JSON"))).toMatchObject({
    container: { shape: "cylinder", diameter: 10, height: 8 },
    gap: 0.25,
    run: { amount: { count: 2 } },
    spheres: [{ z: 2.25 }, { radius: 0.75, x: 5, y: 5, z: 6 }],
  });
});

test("version 3 of the store opens for ever", async ({ page }) => {
  await plant(page, JSON.parse(await fixture("store-v3.json")));
  await expect(page.getByTestId("answer")).toHaveText(/A bed of 2 spheres/);
  await expect(page.getByText("Converted the sizes from µm to mm")).toBeVisible();
  expect(JSON.parse(await downloadText(page, "Download JSON"))).toMatchObject({
    unit: "mm",
    container: { shape: "cylinder", rods: [{ x: 1.5, y: 5, diameter: 1 }] },
    spheres: [{ radius: 2 }, { radius: 0.75 }],
  });
});

test("a container outlasts a reload, in a store that the first release refuses", async ({
  page,
}) => {
  const side = await openSolved(
    page,
    "container=cube&periodic=xyz&gap=0.1&radii=1,1,0.5&seed=1&work=20000&workers=1",
  );
  const file = await downloadText(page, "Download JSON");
  await writesLanded(page);
  await page.goto("/");
  expect(await bestHeight(page)).toBe(side);
  expect(await downloadText(page, "Download JSON")).toBe(file);
  const refusal = await page.evaluate(() => {
    const request = indexedDB.open("spherebox", 1);
    return new Promise((resolve) => {
      request.onerror = request.onsuccess = () => resolve(request.error?.name);
    });
  });
  expect(refusal).toBe("VersionError");
});

test("a damaged store shows no invalid packing, and the oldest work makes room", async ({
  page,
}) => {
  const contents = JSON.parse(await fixture("store-v1.json"));
  const [record] = contents.records;
  const older = Array.from({ length: 25 }, (_, age) => ({
    id: `old-${age}`,
    savedAt: 100 - age,
    document: { ...record.document, name: `Age ${age}.`, radii: `${age}` },
    best: null,
  }));
  record.best.spheres = [2, 2, 2, 2.25, 0.75, 2, 2, 1];
  const shapeless = { id: "shapeless", savedAt: record.savedAt + 1 };
  await plant(page, { ...contents, records: [...older, record, shapeless] });
  await expect(page.getByText(/saved packing is not shown.*overlap/)).toBeVisible();
  await expect(field(page, "Radii")).toHaveValue(record.document.radii);
  await expectState(page, "idle");

  await field(page, "Radii").fill("1");
  await expect.poll(() => writesLanded(page)).toBe(20);
  await button(page, "Recent runs").click();
  await expect(page.getByText("Age 16.")).toBeAttached();
  await expect(page.getByText("Age 17.")).toHaveCount(0);
});

const REFUSALS = {
  "does not let the page save": () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  },
  "storage is full": () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
};
for (const [words, refuse] of Object.entries(REFUSALS)) {
  test(`the page works where it says “${words}”`, async ({ page }) => {
    await page.addInitScript(refuse);
    await page.goto("/");
    await field(page, "Radii").fill("1 1");
    await expect(page.getByText(words)).toBeVisible();
    await openSolved(page, BEADS);
    await page.goBack();
    await expect(field(page, "Radii")).toHaveValue("1 1");
  });
}

test.describe("under the browser's own quota", () => {
  test.use({ serviceWorkers: "block" });

  test("full storage is called full, and saving resumes once there is room", async ({
    page,
    context,
    baseURL,
  }) => {
    const browser = await context.newCDPSession(page);
    const { origin } = new URL(baseURL);
    await browser.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
    await page.goto("/");
    await field(page, "Radii").fill("1 1");
    await expect(page.getByText("storage is full")).toBeVisible();

    await browser.send("Storage.overrideQuotaForOrigin", { origin });
    await field(page, "Radii").fill("1 1 1");
    await expect(page.getByText("storage is full")).toBeHidden();
    await page.reload();
    await expect(field(page, "Radii")).toHaveValue("1 1 1");
  });
});

test("a link opens the store before there is anything to save", async ({ page }) => {
  await page.goto(`/#${BEADS}&view=race`);
  await expect.poll(() => page.evaluate(() => indexedDB.databases())).toHaveLength(1);
});

test("an embedded view saves nothing", async ({ page }) => {
  await openSolved(page, `${BEADS}&embed`);
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
});
