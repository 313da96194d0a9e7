// Builds and checks the Python package.
import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ensurePython } from "./python.js";
import { buildForTests } from "./rust.js";
import { ROOT, run, say } from "./shell.js";

const SOURCE = join(ROOT, "bindings", "python");
/** What Cargo calls the compiled module, and what Python does. */
const MODULE_NAMES = {
  win32: ["_native.dll", "_native.pyd"],
  darwin: ["lib_native.dylib", "_native.abi3.so"],
  linux: ["lib_native.so", "_native.abi3.so"],
};

/** Puts a module from the tests' build among the sources. Gives a way to run Python with it. */
export function buildInPlace() {
  const python = ensurePython("python");
  const [built, name] = MODULE_NAMES[process.platform] ?? MODULE_NAMES.linux;
  const [from, to] = [join(buildForTests(), built), join(SOURCE, "spherebox", name)];
  // Writing over a library would crash a Python that has it loaded.
  rmSync(to, { force: true });
  copyFileSync(from, to);
  return (...words) => run(python, words, { env: { PYTHONPATH: SOURCE } });
}

export function testPythonPackage() {
  const python = buildInPlace();
  python("-m", "ruff", "check");
  python("-m", "ruff", "format", "--check");
  python("-m", "mypy");
  python("-m", "mypy.stubtest", "--mypy-config-file", "pyproject.toml", "spherebox._native");
  python("-m", "pytest", "-q");
}

export function buildWheel(folder) {
  const python = ensurePython("python");
  say("Building Python's wheel");
  // The tests' module would be packed in place of this one, or beside it.
  for (const [, name] of Object.values(MODULE_NAMES)) {
    rmSync(join(SOURCE, "spherebox", name), { force: true });
  }
  run(python, ["-m", "maturin", "build", "--release", "--interpreter", python, "--out", folder]);
}
