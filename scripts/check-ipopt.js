// npm run check:ipopt: has Ipopt try to lower packings that are certified as local minima.
import { join } from "node:path";
import { ensurePython } from "./toolchain/python.js";
import { ensureLinker } from "./toolchain/rust.js";
import { executableName, main, ROOT, run } from "./toolchain/shell.js";

await main(() => {
  ensureLinker();
  const python = ensurePython("ipopt");
  run("cargo", ["build", "--quiet", "--locked", "--bin", "spherebox"]);
  const program = join(ROOT, "target", "debug", executableName("spherebox"));
  run(python, [join("scripts", "ipopt", "check_minima.py"), program]);
});
