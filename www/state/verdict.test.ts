import { expect, test } from "vitest";
import { judgeRecord } from "./verdict";

test.each([
  [100.01, "above"],
  [100.00001, "matched"],
  [99.99, "matched"],
  [99.9, "beaten"],
])("a height of %s against a record of 100 is %s", (height, verdict) => {
  expect(judgeRecord(100, height)).toBe(verdict);
});
