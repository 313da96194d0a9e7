import { expect, test } from "vitest";
import { profileOf } from "./grading";

test("a mix rises in steps, at its diameters", () => {
  const profile = profileOf({ mix: { rows: "0.5 1\n2 3\n", basis: "mass" } });
  expect(profile?.points.flat()).toEqual([1, 0, 1, 25, 4, 25, 4, 100]);
});

test("a law passes through its median and its deviation", () => {
  const normal = profileOf({ normal: { mean: 2, deviation: 0.25 } });
  expect(normal?.points).toEqual(
    expect.arrayContaining([
      [4, 50],
      [4.5, 84.1],
    ]),
  );
  const wide = profileOf({ logNormal: { median: 1, spread: 2, basis: "number" } });
  expect(wide?.points).toEqual(
    expect.arrayContaining([
      [2, 50],
      [1, 15.9],
    ]),
  );
});
