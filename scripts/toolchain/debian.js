// System packages. They are installed only as root; anyone else is given the line to run.
import { existsSync, readFileSync } from "node:fs";
import { findOnPath, isRoot, MissingError, output, run, say } from "./shell.js";

const OS_RELEASE = "/etc/os-release";

/** Not its derivatives: Ubuntu has apt too, but not these browsers or Rust by Debian's names. */
export function isDebian() {
  return existsSync(OS_RELEASE) && /^ID="?debian"?$/m.test(readFileSync(OS_RELEASE, "utf8"));
}

export function hasApt() {
  return findOnPath("apt-get") !== undefined;
}

/** False for a package whose installation was cut short, too. */
export function isInstalled(name) {
  return /^Status: \w+ ok installed$/m.test(output("dpkg-query", ["--status", name]) ?? "");
}

/** The path of a program in an installed package, whatever stands before it on PATH. */
export function programIn(name, program) {
  const files = output("dpkg", ["--listfiles", name])?.split("\n") ?? [];
  return files.find((file) => file.endsWith(`/bin/${program}`));
}

export function ensurePackages(names, purpose) {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  const install = ["install", "--yes", "--no-install-recommends", ...missing];
  if (!isRoot()) {
    throw new MissingError(
      `System packages are missing for ${purpose}. Run:\n` +
        `    sudo apt-get update && sudo apt-get ${install.join(" ")}`,
    );
  }
  say(`Installing system packages for ${purpose}: ${missing.join(" ")}`);
  const env = { DEBIAN_FRONTEND: "noninteractive" };
  // apt refuses to work until an interrupted installation has been completed.
  output("dpkg", ["--configure", "--pending"], { env });
  run("apt-get", ["update"], { env });
  run("apt-get", install, { env });
}
