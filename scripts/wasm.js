// node scripts/wasm.js [--quick]      builds bindings/js/generated
// node scripts/wasm.js test ...       runs Rust's tests in Chromium
// node scripts/wasm.js clippy ...     runs any other cargo subcommand for wasm32
import { wasmCargo } from "./toolchain/compiler.js";
import { main } from "./toolchain/shell.js";
import { ensureNodeModules } from "./toolchain/tools.js";
import { buildWasm, buildWasmQuickly } from "./toolchain/wasm.js";
import { testInChromium } from "./toolchain/wasm-tests.js";

await main(async () => {
  const [first, ...rest] = process.argv.slice(2);
  // The release build needs wasm-opt, and `npm run dev` goes on to Vite.
  if (first === undefined || first === "--quick") ensureNodeModules();
  if (first === undefined) await buildWasm();
  else if (first === "--quick") await buildWasmQuickly();
  else if (first === "test") await testInChromium(rest.length > 0 ? rest : undefined);
  else wasmCargo(first, rest);
});
