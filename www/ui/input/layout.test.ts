import type { Preview } from "spherebox/engine";
import { expect, test } from "vitest";
import { turned, withPart, withRole } from "./layout";

const table: Preview = {
  layout: "cut=comma head=1 rows=2- diameter=2:mm count=3",
  columns: [
    { number: 1, heading: "a", role: "unused", unit: undefined },
    { number: 2, heading: "b", role: "diameter", unit: "mm" },
    { number: 3, heading: "c", role: "count", unit: undefined },
  ],
  rows: [],
};

test("a role moves to its new column, and a size keeps its unit", () => {
  expect(withRole(table, 1, "radius")).toBe("cut=comma head=1 rows=2- count=3 radius=1");
  expect(withRole(table, 2, "radius")).toBe("cut=comma head=1 rows=2- count=3 radius=2:mm");
  expect(withRole(table, 3, "unused")).toBe("cut=comma head=1 rows=2- diameter=2:mm");
});

test("a row becomes the heading, an end of the block, or one that is left out", () => {
  const layout = "radius=1 head=1 rows=2-9";
  expect(withPart(layout, 3, "heading")).toBe("radius=1 head=3 rows=4-9");
  expect(withPart(layout, 1, "read")).toBe("radius=1 rows=1-9");
  expect(withPart(layout, 5, "last")).toBe("radius=1 head=1 rows=2-5");
  expect(withPart(layout, 12, "first")).toBe("radius=1 head=1 rows=12-");
  const skipping = withPart(layout, 4, "left out");
  expect(skipping).toBe(`${layout} skip=4`);
  expect(withPart(skipping, 4, "read")).toBe(layout);
});

test("a turned table keeps only its cut", () => {
  expect(turned(table.layout)).toBe("cut=comma across head=1");
  expect(turned(turned(table.layout))).toBe("cut=comma head=1");
});
