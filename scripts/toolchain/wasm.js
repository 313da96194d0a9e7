// Builds the crate into bindings/js/generated: three modules, each with its JavaScript glue and its types.
import { spawn } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { wasmCargo } from "./compiler.js";
import { runPackage } from "./packages.js";
import { ROOT, run, say } from "./shell.js";
import { ensureWasmBindgen, once } from "./tools.js";

const GENERATED = join(ROOT, "bindings", "js", "generated");

/** The first view waits for the core, so it is made small; the solver is made fast. */
export const MODULES = {
  core: { name: "spherebox", flags: ['--cfg=only="core"', "-Copt-level=z"], passes: "-Oz" },
  solver: { name: "solver", flags: ['--cfg=only="solver"'], passes: "-O3" },
  files: { name: "files", flags: ['--cfg=only="files"', "-Copt-level=z"], passes: "-Oz" },
};

/** What only another module uses is not dead. Clippy checks them all as one. */
const UNUSED_IN_ONE = ["-Adead_code", "-Aunused_imports"];

/** What rustc emits for this target by default, and SIMD. */
const PROPOSALS = [
  "simd",
  "bulk-memory",
  "multivalue",
  "mutable-globals",
  "nontrapping-float-to-int",
  "reference-types",
  "sign-ext",
].map((name) => `--enable-${name}`);

const INPUTS = [
  "Cargo.toml",
  "Cargo.lock",
  "package-lock.json",
  "scripts/toolchain/compiler.js",
  "scripts/toolchain/wasm.js",
  "src",
];

function contents(path) {
  if (statSync(path).isFile()) return [Buffer.from(path.slice(ROOT.length)), readFileSync(path)];
  return readdirSync(path)
    .sort()
    .flatMap((name) => contents(join(path, name)));
}

/** Cargo has one place for all the modules, so it would build each again after another. */
function unlessBuilt(folder, profile, build) {
  const inputs = INPUTS.flatMap((path) => contents(join(ROOT, path)));
  once(join(folder, ".built"), Buffer.concat([Buffer.from(profile), ...inputs]), build);
}

function compile(profile, parameters) {
  const what = ["--lib", "--crate-type", "cdylib", "--profile", profile];
  return join(wasmCargo("rustc", [...what, ...parameters]), profile, "spherebox.wasm");
}

function bind(compiled, name, folder) {
  // The page compiles a module and hands it to each worker, so the glue needs no address.
  const options = ["--target", "web", "--omit-default-module-path", "--out-name", name];
  run(ensureWasmBindgen().bindgen, [...options, "--out-dir", folder, compiled]);
}

/** Writes types.d.ts, which has each of Rust's types once, whichever modules use it. */
function gatherTypes(modules, folder) {
  const homes = new Map();
  for (const { name } of modules) {
    const declared = readFileSync(join(folder, `${name}.d.ts`), "utf8");
    for (const [, type] of declared.matchAll(/^export (?:interface|type) (\w+)/gm)) {
      if (!homes.has(type)) homes.set(type, name);
    }
  }
  const lines = [...homes].map(([type, name]) => `export type { ${type} } from "./${name}.js";\n`);
  writeFileSync(join(folder, "types.d.ts"), lines.join(""));
}

/** Writes modules as they are released. `parameters` are added to Cargo's. */
export function buildModules(modules, folder, parameters = []) {
  unlessBuilt(folder, "wasm", () => {
    for (const { name, flags, passes } of modules) {
      say(`Building the wasm module ${name}`);
      bind(compile("wasm", [...parameters, "--", ...flags, ...UNUSED_IN_ONE]), name, folder);
      const module = join(folder, `${name}_bg.wasm`);
      runPackage("wasm-opt", [passes, ...PROPOSALS, "--strip-debug", module, "-o", module]);
    }
    gatherTypes(modules, folder);
  });
}

export function buildWasm() {
  buildModules(Object.values(MODULES), GENERATED);
}

/**
 * Starts `buildWasm` in a silent process of its own, and resolves when that ends. If it failed, the
 * next `buildWasm` builds again and shows why.
 */
export function buildWasmInBackground() {
  const child = spawn(process.execPath, [join(ROOT, "scripts", "wasm.js")], { stdio: "ignore" });
  return new Promise((resolve) => child.once("exit", resolve).once("error", resolve));
}

/** The same results, larger and slower: one lightly optimised build serves as every module. */
export function buildWasmQuickly() {
  unlessBuilt(GENERATED, "wasm-quick", () => {
    say("Building the wasm modules quickly");
    const compiled = compile("wasm-quick", []);
    for (const { name } of Object.values(MODULES)) bind(compiled, name, GENERATED);
    gatherTypes(Object.values(MODULES), GENERATED);
  });
}
