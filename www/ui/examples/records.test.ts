import { asTask } from "spherebox/engine";
import { expect, test } from "vitest";
import { findRecord as recordOf } from "./records";

const findRecord = (problem) => recordOf(asTask(problem));

const radii = Array.from({ length: 20 }, (_, index) => 20 - index);
const ladder = { length: 72.31209474, width: 69.27983859, radii };

test("a record is found whatever the order of the radii and of the sides", () => {
  expect(findRecord(ladder)?.height).toBe(67.57926525);
  expect(findRecord({ radii, length: ladder.width, width: ladder.length })).toBeDefined();
});

test("another base or another radius has no record", () => {
  expect(findRecord({ ...ladder, length: 72.4 })).toBeUndefined();
  expect(findRecord({ ...ladder, radii: [19.5, ...radii.slice(1)] })).toBeUndefined();
});

test("equal spheres have records of their own, with their own credit", () => {
  const side = 5.605154968;
  const record = findRecord({ length: side, width: side, radii: Array(20).fill(1) });
  expect(record).toMatchObject({ height: side, credit: expect.stringContaining("Lai") });
});

test("a ball has its own record, and a gap or periodic sides have none", () => {
  expect(recordOf({ container: { shape: "ball" }, gap: 0, radii })?.height).toBe(88.5113212252);
  const task = asTask(ladder);
  expect(recordOf({ ...task, gap: 0.1 })).toBeUndefined();
  expect(recordOf({ ...task, container: { ...task.container, periodic: "xy" } })).toBeUndefined();
});
