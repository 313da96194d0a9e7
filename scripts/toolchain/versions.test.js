import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./shell.js";
import { isInRange } from "./versions.js";

const read = (name) => readFileSync(join(ROOT, name), "utf8");
const project = JSON.parse(read("package.json"));
const ACCEPTED = ["20.19.0", "20.20.2", "22.12.0", "24.0.0", "25.1.0"];
const REFUSED = ["18.20.8", "20.9.0", "20.18.3", "21.7.3", "22.11.0", "23.11.0"];

test("the range of Node has the gaps of Vite's and Vitest's", () => {
  const accepted = (version) => isInRange(version, project.engines.node);
  expect([...ACCEPTED, ...REFUSED].filter(accepted)).toEqual(ACCEPTED);
});

test("every development dependency accepts those versions of Node", () => {
  const { packages } = JSON.parse(read("package-lock.json"));
  for (const name of Object.keys(project.devDependencies)) {
    const range = packages[`node_modules/${name}`].engines?.node ?? ">=0";
    const refused = ACCEPTED.filter((version) => !isInRange(version, range));
    expect(refused, name).toEqual([]);
  }
});

test("the page and the command name the same release", () => {
  expect(read("Cargo.toml").match(/^version = "(.+)"/m)[1]).toBe(project.version);
});
