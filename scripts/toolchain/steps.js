import { ensureBinder } from "./bindgen.js";
import { ensureWasmCompiler } from "./compiler.js";
import { ensureLinker } from "./rust.js";
import { all } from "./shell.js";
import { ensureNodeModules } from "./tools.js";
import { buildWasm } from "./wasm.js";

/** System packages come first, so that whoever must install them by hand hears of it at once. */
export async function setUpAndBuildWasm() {
  ensureLinker();
  ensureWasmCompiler();
  // The compilers are started first, so that they work while npm waits for the network.
  const compiling = [ensureBinder(), buildWasm()];
  await all([...compiling, Promise.resolve().then(ensureNodeModules)]);
}

export async function buildEverything() {
  await setUpAndBuildWasm();
  // Imported only now, because it needs the npm packages.
  const { buildSite } = await import("../site/build.js");
  await buildSite();
}
