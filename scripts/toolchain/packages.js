// Runs npm and its packages' programs as scripts of this Node. Their launchers on Windows are batch
// files, which need a shell, and a shell splits arguments at spaces.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, run } from "./shell.js";

/** The package of each program. All are JavaScript, even those that only start a native one. */
export const PACKAGES = {
  biome: "@biomejs/biome",
  playwright: "@playwright/test",
  tsc: "typescript",
  vitest: "vitest",
  "wasm-opt": "binaryen",
};

const NPM_SCRIPT = "npm-cli.js";

export function scriptOf(program) {
  const folder = join(ROOT, "node_modules", PACKAGES[program]);
  return join(folder, JSON.parse(readFileSync(join(folder, "package.json"))).bin[program]);
}

export function runPackage(program, parameters) {
  run(process.execPath, [scriptOf(program), ...parameters]);
}

export function runNpm(parameters, options = {}) {
  const onWindows = join(dirname(process.execPath), "node_modules", "npm", "bin", NPM_SCRIPT);
  // Other package managers set this variable too.
  const script = [process.env.npm_execpath, onWindows].find(
    (path) => path?.endsWith(NPM_SCRIPT) && existsSync(path),
  );
  if (script) run(process.execPath, [script, ...parameters], options);
  else run("npm", parameters, options);
}
