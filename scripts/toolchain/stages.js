// What each stage of `npm test` needs and does.
import { availableParallelism } from "node:os";
import { ensureChromeDriver, ensureChromium, ensureFirefox } from "./browser.js";
import { ensureWasmCompiler, wasmCargo } from "./compiler.js";
import { runPackage } from "./packages.js";
import { ensureSystemPython } from "./python.js";
import { testPythonPackage } from "./python-package.js";
import { cargoForTests, commandForTests, ensureRustComponents } from "./rust.js";
import { run } from "./shell.js";
import { buildEverything } from "./steps.js";
import { buildWasm } from "./wasm.js";
import { testInChromium, testInFirefox } from "./wasm-tests.js";

const DENY_WARNINGS = ["--", "-D", "warnings"];
const MOST_SPECS_AT_ONCE = 2;

function lintNatively() {
  runPackage("biome", ["ci", "--error-on-warnings"]);
  run("cargo", ["fmt", "--all", "--check"]);
  cargoForTests("clippy", ["--all-targets", ...DENY_WARNINGS]);
  run("cargo", ["doc", "--locked", "--no-deps", "--lib"], { env: { RUSTDOCFLAGS: "-D warnings" } });
}

async function lintForWasm() {
  // The page is checked against the types that Rust generates.
  await buildWasm();
  runPackage("tsc", []);
  const everything = ["--lib", "--tests", "--features", "internals"];
  wasmCargo("clippy", ["--profile", "wasm-quick", ...everything, ...DENY_WARNINGS]);
}

async function testUnits() {
  await buildWasm();
  commandForTests();
  runPackage("vitest", ["run"]);
}

let page;

function buildPageAndCommand() {
  commandForTests();
  page ??= buildEverything();
  return page;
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
 * Two stages come in halves. Compilers and tests often use one core alone, so the lanes run side by
 * side, each with its parts in this order. The parts in no lane follow: they need the machine.
 */
export const PARTS = [
  {
    stage: "lint",
    half: "native",
    lane: "native",
    needs: [ensureRustComponents],
    run: lintNatively,
  },
  { stage: "rust", lane: "native", needs: [], run: () => cargoForTests("test", []) },
  { stage: "python", lane: "native", needs: [ensureSystemPython], run: testPythonPackage },
  {
    stage: "wasm",
    lane: "browsers",
    needs: [ensureWasmCompiler, ensureChromium, ensureChromeDriver],
    run: testInChromium,
  },
  {
    stage: "firefox",
    half: "Rust",
    lane: "browsers",
    needs: [ensureWasmCompiler, ensureFirefox],
    run: testInFirefox,
  },
  {
    stage: "lint",
    half: "wasm",
    lane: "modules",
    needs: [ensureWasmCompiler, ensureRustComponents],
    run: lintForWasm,
  },
  { stage: "unit", needs: [ensureWasmCompiler], run: testUnits },
  { stage: "browser", needs: [ensureWasmCompiler, ensureChromium], run: testPageInChromium },
  {
    stage: "firefox",
    half: "page",
    needs: [ensureWasmCompiler, ensureFirefox],
    run: testPageInFirefox,
  },
];
