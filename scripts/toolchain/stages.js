// What each stage of `npm test` needs and does.
import { availableParallelism } from "node:os";
import { ensureChromeDriver, ensureChromium, ensureFirefox } from "./browser.js";
import { ensureWasmCompiler, wasmCargo } from "./compiler.js";
import { runPackage } from "./packages.js";
import { ensureRustComponents } from "./rust.js";
import { run } from "./shell.js";
import { buildEverything } from "./steps.js";
import { buildWasm } from "./wasm.js";
import { testInChromium, testInFirefox } from "./wasm-tests.js";

const DENY_WARNINGS = ["--", "-D", "warnings"];
const MOST_SPECS_AT_ONCE = 2;

function lintNatively() {
  runPackage("biome", ["ci", "--error-on-warnings"]);
  run("cargo", ["fmt", "--check"]);
  run("cargo", ["clippy", "--locked", "--all-targets", "--all-features", ...DENY_WARNINGS]);
  run("cargo", ["doc", "--locked", "--no-deps", "--lib"], { env: { RUSTDOCFLAGS: "-D warnings" } });
}

function lintForWasm() {
  const everything = ["--lib", "--tests", "--features", "internals"];
  wasmCargo("clippy", ["--profile", "wasm-quick", ...everything, ...DENY_WARNINGS]);
  // The page is checked against the types that Rust generates.
  buildWasm();
  runPackage("tsc", []);
}

function testUnits() {
  buildWasm();
  runPackage("vitest", ["run"]);
}

async function buildPageAndCommand() {
  await buildEverything();
  // Some tests hold the page's results against the command line's.
  run("cargo", ["build", "--locked"]);
}

async function testPageInChromium() {
  await buildPageAndCommand();
  const workers = Math.min(MOST_SPECS_AT_ONCE, availableParallelism());
  runPackage("playwright", ["test", "--project=chromium", `--workers=${workers}`]);
  runPackage("playwright", ["test", "--project=chromium-serial"]);
}

async function testPageInFirefox() {
  await buildPageAndCommand();
  runPackage("playwright", ["test", "--project=firefox"]);
}

/**
 * In the order in which they run; two stages come in halves. Those that leave a core idle stand
 * together, before those that use the page's modules, so that the modules are built meanwhile.
 */
export const PARTS = [
  { stage: "lint", half: "native", needs: [ensureRustComponents], run: lintNatively },
  {
    stage: "rust",
    needs: [],
    run: () => run("cargo", ["test", "--locked", "--features", "internals"]),
  },
  {
    stage: "wasm",
    needs: [ensureWasmCompiler, ensureChromium, ensureChromeDriver],
    leavesCoreIdle: true,
    run: testInChromium,
  },
  {
    stage: "firefox",
    half: "Rust",
    needs: [ensureWasmCompiler, ensureFirefox],
    leavesCoreIdle: true,
    run: testInFirefox,
  },
  {
    stage: "lint",
    half: "wasm",
    needs: [ensureWasmCompiler, ensureRustComponents],
    usesModules: true,
    run: lintForWasm,
  },
  { stage: "unit", needs: [ensureWasmCompiler], usesModules: true, run: testUnits },
  {
    stage: "browser",
    needs: [ensureWasmCompiler, ensureChromium],
    usesModules: true,
    run: testPageInChromium,
  },
  {
    stage: "firefox",
    half: "page",
    needs: [ensureWasmCompiler, ensureFirefox],
    usesModules: true,
    run: testPageInFirefox,
  },
];
