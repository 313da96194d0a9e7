// The project's own tools. Each counts as installed only once its last step has succeeded.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runNpm } from "./packages.js";
import { executableName, findOnPath, output, ROOT, run, StepError, say } from "./shell.js";

const GECKODRIVER_VERSION = "0.37.1";

/** Runs `install` unless `stamp` records that it has succeeded for these same `inputs`. It may be async. */
export function once(stamp, inputs, install) {
  const digest = createHash("sha256").update(inputs).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  if (existsSync(stamp)) writeFileSync(stamp, "");
  const record = () => writeFileSync(stamp, digest);
  const pending = install();
  return pending instanceof Promise ? pending.then(record) : record();
}

export function ensureNodeModules() {
  const lock = readFileSync(join(ROOT, "package-lock.json"));
  once(join(ROOT, "node_modules", ".installed"), lock, () => {
    say("Installing the npm packages of package-lock.json");
    runNpm(["ci", "--include=dev"]);
  });
}

export function lockedVersion(lockFile, crate) {
  const version = lockFile.match(new RegExp(`name = "${crate}"\\r?\\nversion = "(.+)"`))?.[1];
  if (!version) throw new StepError(`Cargo.lock does not list ${crate}.`);
  return version;
}

/** The paths of a crate's programs, which are built into `.tools` if they are not there. */
export function ensureCrate(crate, version, names) {
  const folder = join(ROOT, ".tools", `${names[0]}-${version}`);
  const programs = names.map((name) => join(folder, "bin", executableName(name)));
  if (!programs.every((program) => output(program, ["--version"])?.includes(version))) {
    say(`Installing ${names[0]} ${version} into .tools (a few minutes, once)`);
    // An unoptimised build is ready several times sooner, and fast enough for its small job.
    const options = ["--version", version, "--locked", "--debug", "--force", "--root", folder];
    run("cargo", ["install", crate, ...options], { env: { CARGO_PROFILE_DEV_DEBUG: "0" } });
  }
  return programs;
}

/** The path of Firefox's driver, which Debian does not package. */
export function ensureGeckodriver() {
  return (
    process.env.GECKODRIVER ??
    findOnPath("geckodriver") ??
    ensureCrate("geckodriver", GECKODRIVER_VERSION, ["geckodriver"])[0]
  );
}
