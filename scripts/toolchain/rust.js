// What native Rust needs: the compiler, a linker, and the lints.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { adviceFor } from "./advice.js";
import { ensurePackages, hasApt } from "./debian.js";
import { executableName, MissingError, output, ROOT, run, say } from "./shell.js";

export function ensureRust() {
  if (output("cargo", ["--version"])) return;
  throw new MissingError("Rust is missing. Get it from https://rustup.rs.");
}

/** PATH does not tell: Windows' linker is not on it, and macOS has a `cc` even with no tools. */
function canLink() {
  const folder = mkdtempSync(join(tmpdir(), "spherebox-"));
  const program = join(folder, executableName("empty"));
  const printed = output("rustc", ["-", "-o", program], { input: "fn main() {}" });
  rmSync(folder, { recursive: true });
  return printed !== undefined;
}

/** Rust links with the system's tools, which rustup does not bring. */
export function ensureLinker() {
  ensureRust();
  if (canLink()) return;
  if (hasApt()) ensurePackages(["gcc", "libc6-dev"], "linking Rust programs");
  // With those installed, any other cause is best told by Cargo.
  else throw new MissingError(adviceFor("linker"));
}

export function ensureRustComponents() {
  for (const [component, subcommand] of Object.entries({ rustfmt: "fmt", clippy: "clippy" })) {
    if (output("cargo", [subcommand, "--version"])) continue;
    say(`Installing ${component} with rustup`);
    if (output("rustup", ["component", "add", component]) === undefined) {
      throw new MissingError(
        `${component} is missing. Run:\n    rustup component add rustfmt clippy`,
      );
    }
  }
}

/**
 * A native Cargo command of `npm test`. All choose the same packages and features, so that the
 * library is compiled once for its tests, the command and Python's module. None needs Python.
 */
export function cargoForTests(subcommand, parameters) {
  run("cargo", [subcommand, "--locked", "--workspace", "--features", "internals", ...parameters], {
    env: { PYO3_NO_PYTHON: "1", PYO3_BUILD_EXTENSION_MODULE: "1" },
  });
}

/** Builds the command and Python's module, and gives their folder. */
export function buildForTests() {
  // With a test among the targets, the dependencies have the features that they have in `cargo test`.
  cargoForTests("build", ["--lib", "--bins", "--test", "released"]);
  return resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug");
}

/** The path of the command that the packages and the page are held against. */
export function commandForTests() {
  process.env.SPHEREBOX ??= join(buildForTests(), executableName("spherebox"));
  return process.env.SPHEREBOX;
}
