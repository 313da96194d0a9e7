import { expect, test } from "vitest";
import { drawOrders, moved, sortedBy, swapped } from "./order";

test("a sphere moves or swaps, and sorting keeps ties in order", () => {
  expect(moved([0, 1, 2, 3], 0, 2)).toEqual([1, 2, 0, 3]);
  expect(moved([0, 1, 2, 3], 3, 1)).toEqual([0, 3, 1, 2]);
  expect(swapped([0, 1, 2, 3], 3, 1)).toEqual([0, 3, 2, 1]);
  expect(sortedBy([3, 1, 2, 0], (sphere) => sphere % 2)).toEqual([2, 0, 3, 1]);
});

test("every order is about as likely to be drawn", () => {
  const counts = new Map();
  for (const order of drawOrders([1, 2, 3], 1200, 1)) {
    counts.set(order.join(""), (counts.get(order.join("")) ?? 0) + 1);
  }
  expect([...counts.keys()].sort()).toEqual(["012", "021", "102", "120", "201", "210"]);
  expect(Math.min(...counts.values())).toBeGreaterThan(160);
});
