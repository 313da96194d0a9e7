// Any container and question, as the tests ask for them and check what comes back.
import type { Page } from "@playwright/test";
import { expect } from "./fixtures";
import { field } from "./sharing";

/** Types into fields by their labels. */
export async function typeInto(page: Page, texts: Record<string, string | number>) {
  for (const [label, text] of Object.entries(texts)) await field(page, label).fill(String(text));
}

export function choose(page: Page, label: "Question" | "Container", choice: string) {
  return field(page, label).selectOption({ label: choice });
}

/** Checks a packing file of version 2 over all pairs and images, with none of the product's code. */
export function expectValidFile({ version, length, container, gap, spheres }) {
  expect([version, length]).toEqual([2, undefined]);
  const { shape, diameter, side, periodic = "" } = container;
  const sides = ["length", "width", "height"].map((name) => container[name] ?? diameter ?? side);
  const wraps = [..."xyz"].map((axis) => periodic.includes(axis));
  const roundAxes = { cylinder: 2, ball: 3 }[shape] ?? 0;

  let deepest = 0;
  spheres.forEach(({ x, y, z, radius }, index) => {
    const centre = [x, y, z];
    const clearances = centre.flatMap((at, axis) => (wraps[axis] ? [] : [at, sides[axis] - at]));
    const offsets = centre.slice(0, roundAxes).map((at) => at - diameter / 2);
    if (roundAxes) clearances.push(diameter / 2 - Math.hypot(...offsets));
    deepest = Math.max(deepest, radius + gap - Math.min(...clearances));
    for (const other of spheres.slice(0, index)) {
      const apart = [other.x, other.y, other.z].map((at, axis) => {
        const step = Math.abs(at - centre[axis]);
        return wraps[axis] ? Math.min(step, sides[axis] - step) : step;
      });
      deepest = Math.max(deepest, radius + other.radius + gap - Math.hypot(...apart));
    }
  });
  expect(deepest).toBeLessThanOrEqual(1e-9 * Math.max(...spheres.map(({ radius }) => radius)));
}
