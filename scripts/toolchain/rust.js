// What native Rust needs: the compiler, a linker, and the lints.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { adviceFor } from "./advice.js";
import { ensurePackages, hasApt } from "./debian.js";
import { executableName, MissingError, output, say } from "./shell.js";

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
