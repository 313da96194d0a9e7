import { ensureWasmCompiler } from "./compiler.js";
import { ensureLinker } from "./rust.js";
import { ensureNodeModules, ensureWasmBindgen } from "./tools.js";
import { buildWasm } from "./wasm.js";

/** System packages come first, so that whoever must install them by hand hears of it at once. */
function setUpBuild() {
  ensureLinker();
  ensureWasmCompiler();
  ensureNodeModules();
  ensureWasmBindgen();
}

export async function buildEverything() {
  setUpBuild();
  buildWasm();
  // Imported only now, because it needs the npm packages.
  const { buildSite } = await import("../site/build.js");
  await buildSite();
}
