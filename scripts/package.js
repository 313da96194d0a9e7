// npm run package [-- python | npm]: leaves Python's wheel and npm's tarball in target/packages/.
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildTarball } from "./toolchain/npm-package.js";
import { buildWheel } from "./toolchain/python-package.js";
import { ensureLinker } from "./toolchain/rust.js";
import { choose, main, ROOT, say } from "./toolchain/shell.js";
import { setUpAndBuildWasm } from "./toolchain/steps.js";

const FOLDER = join(ROOT, "target", "packages");
const PACKAGES = {
  python: { extension: ".whl", build: () => buildWheel(FOLDER) },
  npm: { extension: ".tgz", build: () => setUpAndBuildWasm().then(() => buildTarball(FOLDER)) },
};

await main(async () => {
  const chosen = choose(process.argv.slice(2), PACKAGES, "package");
  ensureLinker();
  mkdirSync(FOLDER, { recursive: true });
  for (const { extension, build } of chosen.map((name) => PACKAGES[name])) {
    const older = readdirSync(FOLDER).filter((name) => name.endsWith(extension));
    for (const name of older) rmSync(join(FOLDER, name));
    await build();
  }
  say(`In target/packages: ${readdirSync(FOLDER).join(", ")}`);
});
