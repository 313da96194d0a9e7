// Builds the crate into bindings/js/generated: three modules, each with its JavaScript glue and its types.
import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { ensureBinder } from "./bindgen.js";
import { ensureWasmCompiler, WASM_TARGET, wasmCommand } from "./compiler.js";
import { scriptOf } from "./packages.js";
import { all, ROOT, runAside, say } from "./shell.js";
import { once } from "./tools.js";

export const GENERATED = join(ROOT, "bindings", "js", "generated");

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

/** Cargo knows when it has nothing to do, but the binder and the optimiser do not. */
function unlessBuilt(folder, profile, build) {
  const inputs = INPUTS.flatMap((path) => contents(join(ROOT, path)));
  return once(join(folder, ".built"), Buffer.concat([Buffer.from(profile), ...inputs]), build);
}

async function compile(profile, parameters, target = ensureWasmCompiler().folder) {
  const what = ["--locked", "--lib", "--crate-type", "cdylib", "--profile", profile];
  await runAside(...wasmCommand("rustc", [...what, ...parameters], { CARGO_TARGET_DIR: target }));
  return join(target, WASM_TARGET, profile, "spherebox.wasm");
}

/**
 * A folder of Cargo's for one module, since Cargo does one build at a time in each. It begins as a
 * copy, so that the dependencies are compiled only once.
 */
function ownTarget(name) {
  const { folder } = ensureWasmCompiler();
  const [own, draft] = [`${folder}-${name}`, `${folder}-${name}-draft`];
  if (existsSync(own)) return own;
  for (const part of ["wasm", join(WASM_TARGET, "wasm")]) {
    cpSync(join(folder, part), join(draft, part), { recursive: true, preserveTimestamps: true });
  }
  renameSync(draft, own);
  return own;
}

async function bind(compiling, name, folder) {
  const [binder, compiled] = await all([ensureBinder(), compiling]);
  await runAside(binder, [compiled, name, folder]);
}

function optimise({ name, passes }, folder) {
  const module = join(folder, `${name}_bg.wasm`);
  const options = [passes, ...PROPOSALS, "--strip-debug", module, "-o", module];
  return runAside(process.execPath, [scriptOf("wasm-opt"), ...options]);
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

/**
 * Writes modules as they are released. `parameters` are added to Cargo's. A module takes one core, so
 * the binder is built beside the first, and the others are built side by side.
 */
export async function buildModules(modules, folder, parameters = []) {
  const start = ({ name, flags }, target) => {
    say(`Building the wasm module ${name}`);
    return compile("wasm", [...parameters, "--", ...flags, ...UNUSED_IN_ONE], target);
  };
  await unlessBuilt(folder, "wasm", async () => {
    const first = start(modules[0]);
    const builds = modules.map(async (module, index) => {
      const compiling = index ? first.then(() => start(module, ownTarget(module.name))) : first;
      await bind(compiling, module.name, folder);
      await optimise(module, folder);
    });
    await all(builds);
    gatherTypes(modules, folder);
  });
}

export function buildWasm() {
  return buildModules(Object.values(MODULES), GENERATED);
}

/** The same results, larger and slower: one lightly optimised build serves as every module. */
export async function buildWasmQuickly() {
  await unlessBuilt(GENERATED, "wasm-quick", async () => {
    say("Building the wasm modules quickly");
    const [modules, compiling] = [Object.values(MODULES), compile("wasm-quick", [])];
    await all(modules.map(({ name }) => bind(compiling, name, GENERATED)));
    gatherTypes(modules, GENERATED);
  });
}
