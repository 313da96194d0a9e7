// Python, for its package and for the checks against other programs. The page needs none.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ensurePackages, hasApt } from "./debian.js";
import { executableName, MissingError, output, ROOT, run, say } from "./shell.js";
import { once } from "./tools.js";

const WINDOWS = process.platform === "win32";
const SYSTEM_PYTHON = WINDOWS ? "python" : "python3";

const IS_FIT = "import ensurepip, sys, venv; assert sys.version_info >= (3, 10)";

export function ensureSystemPython() {
  const isFit = () => output(SYSTEM_PYTHON, ["-c", IS_FIT]) !== undefined;
  if (isFit()) return;
  if (hasApt()) ensurePackages(["python3-venv"], "Python's virtual environments");
  if (isFit()) return;
  throw new MissingError(`Python 3.10 or later is missing. Put it on PATH as ${SYSTEM_PYTHON}.`);
}

/** Makes a virtual environment, and gives its Python. */
export function makeEnvironment(folder) {
  ensureSystemPython();
  run(SYSTEM_PYTHON, ["-m", "venv", folder]);
  return pythonIn(folder);
}

function pythonIn(folder) {
  return join(folder, WINDOWS ? "Scripts" : "bin", executableName("python"));
}

/** The Python of an environment in `.tools/<name>` that has `scripts/<name>/requirements.txt`. */
export function ensurePython(name) {
  const folder = join(ROOT, ".tools", name);
  const python = pythonIn(folder);
  const requirements = join("scripts", name, "requirements.txt");
  once(join(folder, ".installed"), readFileSync(join(ROOT, requirements)), () => {
    say(`Installing the Python packages of ${requirements} into .tools (once)`);
    makeEnvironment(folder);
    run(python, ["-m", "pip", "install", "--quiet", "--no-compile", "-r", requirements]);
  });
  return python;
}
