// The core is built without much of the reader. It must pass a text on, or read it as the whole does.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as files from "../generated/files";
import * as core from "../generated/spherebox";

core.initSync({ module: readFileSync("bindings/js/generated/spherebox_bg.wasm") });
files.initSync({ module: readFileSync("bindings/js/generated/files_bg.wasm") });

const formOf = (text) => ({ sizes: { text }, entries: [["container", { text: "ball" }]] });

const NUMBERS = "1 2 3 30 70 100 0 1.5 2,5 1.000 1e-3 1-2 1..4 3x2 <1 (1,30) [1,2] 2mm x d50".split(
  " ",
);
const MARKS = [
  " ",
  " ",
  ", ",
  ",",
  ";",
  "\t",
  "\n",
  "\n",
  "\n\n",
  ":",
  ": ",
  " = ",
  " mm ",
  " ± ",
  "|",
];

test.each(["3x2.1, 6x1.5, 12x1.1", "1..30", "1 2 3", "[1, 2.5]", "1.5\n2.5\n3", "100x1 mm"])(
  "the core reads the list %j itself",
  (text) => expect(core.readForm(formOf(text)).errors).toEqual([]),
);

test("whatever the core reads, it reads as the module for files does", () => {
  let state = 1;
  const draw = (count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
  let read = 0;
  for (let round = 0; round < 1000; round++) {
    const marks = [MARKS[draw(MARKS.length)], MARKS[draw(MARKS.length)]];
    const word = (_, at) => (at ? marks[at % 2] : "") + NUMBERS[draw(NUMBERS.length)];
    const text = Array.from({ length: 1 + draw(6) }, word).join("");
    const reading = core.readForm(formOf(text));
    if (!reading) continue;
    read += 1;
    expect(reading, JSON.stringify(text)).toEqual(files.readForm(formOf(text)));
  }
  expect(read).toBeGreaterThan(300);
});
