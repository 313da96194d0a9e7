// Builds the programs of scripts/bindgen into .tools. They must match `wasm-bindgen` exactly.
import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { executableName, ROOT, runAside, StepError, say } from "./shell.js";
import { lockedVersion, once } from "./tools.js";

const SOURCE = join(ROOT, "scripts", "bindgen");
const SOURCES = ["Cargo.toml", "Cargo.lock", "bind.rs", "run_tests.rs"];
const TOOLS = join(ROOT, ".tools", "bindgen");
const BUILD = join(ROOT, "target", "bindgen");

function checkVersion() {
  const lockOf = (folder) => readFileSync(join(folder, "Cargo.lock"), "utf8");
  const needed = lockedVersion(lockOf(ROOT), "wasm-bindgen");
  if (needed === lockedVersion(lockOf(SOURCE), "wasm-bindgen-cli-support")) return;
  throw new StepError(
    `Cargo.lock has wasm-bindgen ${needed}. Put that version in scripts/bindgen/Cargo.toml, and run:\n` +
      "    cargo update --manifest-path scripts/bindgen/Cargo.toml",
  );
}

/** Builds these programs unless the last is there, and gives its path. */
async function ensure(names, features) {
  checkVersion();
  mkdirSync(TOOLS, { recursive: true });
  const inputs = Buffer.concat(SOURCES.map((name) => readFileSync(join(SOURCE, name))));
  let building;
  for (const name of names) {
    await once(join(TOOLS, `${name}.built`), inputs, async () => {
      if (!building) say(`Building wasm-bindgen's ${name} into .tools (a minute, once)`);
      const places = ["--manifest-path", join(SOURCE, "Cargo.toml"), "--target-dir", BUILD];
      building ??= runAside("cargo", ["build", "--locked", "--quiet", ...places, ...features]);
      await building;
      copyFileSync(join(BUILD, "debug", executableName(name)), join(TOOLS, executableName(name)));
    });
  }
  return join(TOOLS, executableName(names.at(-1)));
}

let binder;

/** The path of the program that writes a module's glue. */
export function ensureBinder() {
  binder ??= ensure(["bind"], []);
  return binder;
}

/** The path of the runner of tests. The binder comes with it, for no more compiling. */
export function ensureTestRunner() {
  return ensure(["bind", "run-tests"], ["--features", "tests"]);
}
