// npm test [-- STAGE...]: installs what is missing, and runs the stages named or all that it can.
import { ensureWasmCompiler } from "./toolchain/compiler.js";
import { explain, mustRunAll, plan, titleOf } from "./toolchain/plan.js";
import { ensureLinker } from "./toolchain/rust.js";
import { choose, MissingError, main, StepError, say } from "./toolchain/shell.js";
import { PARTS } from "./toolchain/stages.js";
import { ensureNodeModules, ensureWasmBindgen } from "./toolchain/tools.js";
import { buildWasmInBackground } from "./toolchain/wasm.js";

const STAGES = Object.fromEntries(PARTS.map((part) => [part.stage, part]));

function tryToMeet(ensure) {
  try {
    ensure();
  } catch (error) {
    if (error instanceof MissingError) return error.message;
    throw error;
  }
}

/** Stops at the first failure. Returns each part's title and time. */
async function runParts(parts) {
  const wantsModules = parts.some((part) => part.usesModules);
  const passed = [];
  let modules;
  try {
    for (const part of parts) {
      say(`Stage: ${titleOf(part)}`);
      const began = performance.now();
      if (part.leavesCoreIdle && wantsModules) modules ??= buildWasmInBackground();
      if (part.usesModules) await modules;
      await part.run();
      passed.push(`${titleOf(part)} ${Math.round((performance.now() - began) / 1000)} s`);
    }
  } finally {
    // A build that outlived a failure would race the next run's for bindings/js/generated.
    await modules;
  }
  return passed;
}

await main(async () => {
  const named = process.argv.slice(2);
  const chosen = choose(named, STAGES, "stage");
  ensureLinker();
  const parts = PARTS.filter((part) => chosen.includes(part.stage));
  const { runnable, leftOut } = plan(parts, tryToMeet);
  if (leftOut.length > 0 && mustRunAll(named, process.env)) {
    throw new StepError(`Cannot run: ${explain(leftOut)}`);
  }
  ensureNodeModules();
  if (runnable.some((part) => part.needs.includes(ensureWasmCompiler))) ensureWasmBindgen();
  say(`Passed: ${(await runParts(runnable)).join(", ")}`);
  if (leftOut.length > 0) say(`Left out: ${explain(leftOut)}`);
});
