import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { validateBytes } from "gltf-validator";
import { downloadText, openSolved } from "./box";
import { expect, test } from "./fixtures";
import { button, expectState } from "./packing";
import { BEADS, field, sharedLink } from "./sharing";

async function exported(page: Page, title: string) {
  await button(page, "Export").click();
  const started = page.waitForEvent("download");
  await page.getByRole("dialog").getByRole("button", { name: title }).click();
  const download = await started;
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

test("each download holds the packing on show", async ({ page }) => {
  const height = await openSolved(page, `${BEADS}&name=Lot%207/b`);
  const file = JSON.parse(await downloadText(page, "Download JSON"));
  expect(file).toMatchObject({ format: "spherebox-packing", name: "Lot 7/b", height });
  const { radius, x, y, z } = file.spheres.at(-1);

  for (const [title, extension, line] of [
    ["CSV", "csv", `8,${radius},${x},${y},${z}`],
    ["Extended XYZ", "xyz", `X ${x} ${y} ${z} ${radius}`],
    ["LAMMPS data", "data", `8 1 ${2 * radius} 1 ${x} ${y} ${z}`],
    ["VTK", "vtk", `${x} ${y} ${z}`],
  ]) {
    const { name, bytes } = await exported(page, title);
    expect(name).toBe(`Lot-7-b-packing.${extension}`);
    expect(String(bytes).split("\n")).toContain(line);
  }

  const model = (await exported(page, "glTF")).bytes;
  expect((await validateBytes(new Uint8Array(model))).issues.messages).toEqual([]);
  expect(String(model)).toContain(`[${x},${z},${-y}]`);

  const picture = (await exported(page, "PNG")).bytes;
  expect(picture.toString("latin1", 1, 4)).toBe("PNG");
  // A blank picture of this size compresses to far less.
  expect(picture.length).toBeGreaterThan(100_000);
});

test("files for a simulation say their size first, and hold the container", async ({ page }) => {
  await openSolved(
    page,
    "container=cylinder&diameter=8&height=4&gap=0.1&question=bed&count=10&radii=1&seed=1&workers=1",
  );
  const plan = async (title: string) => {
    await button(page, "Export").click();
    await page.getByRole("dialog").getByRole("button", { name: title }).click();
  };
  const save = async () => {
    const started = page.waitForEvent("download");
    await button(page, "Download").click();
    return readFile(await (await started).path());
  };
  const dialog = page.getByRole("dialog");

  await plan("Voxels");
  await field(page, "Resolution").fill("5000");
  await expect(dialog).toContainText("past the limit of 1 GB");
  await expect(button(page, "Download")).toBeDisabled();
  await field(page, "Resolution").fill("1000");
  await expect(dialog).toContainText(/huge file.*500 MB/);
  await field(page, "Resolution").fill("40");
  await expect(dialog).toContainText("40 × 40 × 20 voxels");
  expect((await save()).toString("latin1")).toContain("'shape': (40, 40, 20)");

  await plan("STL");
  await expect(dialog).toContainText("triangles");
  const triangles = Number((await dialog.textContent()).match(/(\d+) triangles/)[1]);
  expect((await save()).length).toBe(84 + 50 * triangles);

  await plan("Gmsh script");
  expect(String(await save())).toMatch(/diameter=8.*gap=0\.1.*Cylinder/s);
  for (const title of ["CSV", "Extended XYZ", "LAMMPS data", "VTK", "glTF"]) {
    expect(String((await exported(page, title)).bytes), title).toMatch(/cylinder.*gap\W+0\.1/s);
  }
});

test("a name stays text in the page, a link, the saved work and the files", async ({ page }) => {
  const alerts: string[] = [];
  page.on("dialog", (dialog) => {
    alerts.push(dialog.message());
    void dialog.dismiss();
  });
  for (const name of ["<img src=x onerror=alert(1)>", "=1+1"]) {
    const text = encodeURIComponent(name);
    await page.goto(`/#${BEADS}&name=${text}&unit=${text}&${text}=1`);
    await expect(page.getByRole("heading", { name })).toBeVisible();
    await expect(page.getByText(`key “${name}” is unknown`)).toBeVisible();
    await expectState(page, "done");
    expect(JSON.parse(await downloadText(page, "Download JSON")).name).toBe(name);
    const table = await exported(page, "CSV");
    expect(table.name).toMatch(/^[a-z0-9-]+\.csv$/);
    expect(String(table.bytes)).toMatch(/^id,radius,x,y,z\n[-\d.,e\n]+$/);

    const link = await sharedLink(page, "This very result");
    expect(link).not.toMatch(/[<> +]/);
    await page.goto(link);
    await expect(page.getByTestId("status")).toHaveText("Opened from a link.");
    await expect(page.getByRole("heading", { name })).toBeVisible();
    await button(page, "Recent runs").click();
    await expect(page.getByRole("dialog").getByText(name)).toBeVisible();
    await expect(page.locator('img[src="x"]')).toHaveCount(0);
    await button(page, "Close").click();
  }
  expect(alerts).toEqual([]);
});
