import { expect, test } from "vitest";
import { PACKAGES, scriptOf } from "./packages.js";
import { output } from "./shell.js";

test.each(Object.keys(PACKAGES))("Node runs %s with no launcher", (program) => {
  expect(output(process.execPath, [scriptOf(program), "--version"])).toMatch(/\d/);
});
