// npm run check:install [-- FLAG...]: installs the last commit in both ways, and packs with each.
// The flags go to `cargo install`; `--debug` takes a fraction of the time.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureLinker } from "./toolchain/rust.js";
import { executableName, main, ROOT, run, StepError, say } from "./toolchain/shell.js";

/** Two spheres in opposite corners: the lowest box there is. */
const INSTANCE = { length: 4.5, width: 4.2, radii: [2, 1.5] };
const LEAST_HEIGHT = "6.7802439";

/** The folder of the crate, unpacked from the archive that a registry would get. */
function unpackedArchive(clone, folder) {
  run("cargo", ["package", "--locked", "--no-verify", "--target-dir", "target"], { cwd: clone });
  const packages = join(clone, "target", "package");
  const archive = readdirSync(packages).find((name) => name.endsWith(".crate"));
  // Git's tar on Windows would take the drive in a full path for a host.
  run("tar", ["-xzf", archive, "-C", folder], { cwd: packages });
  return join(folder, archive.replace(/\.crate$/, ""));
}

function installAndPack(name, source, folder) {
  say(`Installing from the ${name}`);
  const root = join(folder, name);
  // One folder of builds serves both, so that the dependencies are compiled once.
  const places = ["--root", root, "--target-dir", join(folder, "target")];
  run("cargo", ["install", ...source, ...places, ...process.argv.slice(2)], { cwd: folder });
  writeFileSync(join(root, "two.json"), JSON.stringify(INSTANCE));
  const spherebox = (line) =>
    run(join(root, "bin", executableName("spherebox")), line.split(" "), {
      cwd: root,
      env: { PATH: "" },
    });
  spherebox("solve two.json --seed 1 --work 50000 --output best.json");
  spherebox("verify best.json");
  const { height } = JSON.parse(readFileSync(join(root, "best.json")));
  if (height.toFixed(7) !== LEAST_HEIGHT) {
    throw new StepError(`The height is ${height}, not ${LEAST_HEIGHT}.`);
  }
}

await main(() => {
  ensureLinker();
  const folder = mkdtempSync(join(tmpdir(), "spherebox-install-"));
  try {
    const clone = join(folder, "clone");
    run("git", ["clone", "--quiet", ROOT, clone]);
    const crate = unpackedArchive(clone, folder);
    installAndPack("repository", ["--git", pathToFileURL(clone).href, "spherebox"], folder);
    installAndPack("archive", ["--path", crate], folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.log("2 passed, 0 failed");
});
