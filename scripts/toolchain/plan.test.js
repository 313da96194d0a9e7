import { expect, test, vi } from "vitest";
import { explain, mustRunAll, plan, titleOf } from "./plan.js";

const PARTS = [
  { stage: "lint", half: "native", needs: [] },
  { stage: "wasm", needs: ["compiler", "chromium", "driver"] },
  { stage: "lint", half: "wasm", needs: ["compiler"] },
  { stage: "browser", needs: ["compiler", "chromium"] },
];

const without = (...missing) =>
  plan(PARTS, (need) => (missing.includes(need) ? `Get ${need}.` : undefined));

test.each([
  [[], ["lint (native)", "wasm", "lint (wasm)", "browser"]],
  [["driver"], ["lint (native)", "lint (wasm)", "browser"]],
  [["chromium"], ["lint (native)", "lint (wasm)"]],
  [["compiler"], ["lint (native)"]],
])("without %j, what can run does, and the rest is left out", (missing, titles) => {
  const { runnable, leftOut } = without(...missing);
  expect(runnable.map(titleOf)).toEqual(titles);
  expect(leftOut).toHaveLength(PARTS.length - titles.length);
});

test("each need is tried once", () => {
  const tryToMeet = vi.fn();
  plan(PARTS, tryToMeet);
  expect(tryToMeet.mock.calls).toEqual([["compiler"], ["chromium"], ["driver"]]);
});

test("every part left out is named, with all that it lacks", () => {
  expect(explain(without("chromium", "driver").leftOut)).toBe(
    "wasm, browser\n\nFor wasm, browser:\nGet chromium.\n\nFor wasm:\nGet driver.",
  );
});

test("nothing may be left out under CI, or of a stage that was named", () => {
  for (const CI of ["true", "1", "woodpecker"]) expect(mustRunAll([], { CI }), CI).toBe(true);
  for (const CI of [undefined, "", "0", "false", "False"]) {
    expect(mustRunAll([], { CI }), CI).toBe(false);
  }
  expect(mustRunAll(["browser"], {})).toBe(true);
});
