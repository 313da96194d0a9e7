import { expect, test } from "vitest";
import { classifyFailure } from "./failure";

const trap = new WebAssembly.RuntimeError("unreachable");

test("a refusal passes through, and spares the worker", () => {
  expect(classifyFailure(new Error("seed is too large"))).toEqual({
    message: "seed is too large",
    fatal: false,
  });
});

test("a trap is a panic if the hook left a message, and else a lack of memory", () => {
  globalThis.sphereboxPanic = "index out of bounds";
  expect(classifyFailure(trap)).toEqual({
    message: "The solver failed with an internal error (index out of bounds).",
    fatal: true,
  });
  expect(classifyFailure(trap)).toEqual({
    message: expect.stringContaining("ran out of memory"),
    fatal: true,
  });
});
