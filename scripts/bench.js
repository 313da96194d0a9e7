// npm run bench [-- MEASURE...] [--ipopt] [--packmol] [--seeds N] [--hurry N]: the native benchmarks.
// Ipopt and Packmol each take part once installed, which their flags do.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { ensurePython } from "./toolchain/python.js";
import { ensureLinker } from "./toolchain/rust.js";
import { executableName, main, ROOT, run } from "./toolchain/shell.js";

await main(() => {
  ensureLinker();
  const asked = process.argv.slice(2);
  const options = asked.filter((option) => option !== "--ipopt" && option !== "--packmol");
  const takesPart = (name) => asked.includes(`--${name}`) || existsSync(join(ROOT, ".tools", name));
  if (takesPart("ipopt")) options.push("--python", ensurePython("ipopt"));
  if (takesPart("packmol")) {
    options.push("--packmol", join(dirname(ensurePython("packmol")), executableName("packmol")));
  }
  const table = ["--locked", "--features", "internals", "--bench", "table"];
  run("cargo", ["bench", ...table, "--", ...options]);
});
