// npm test [-- STAGE...]: installs what is missing, and runs the stages named or all that it can.
import { ensureTestRunner } from "./toolchain/bindgen.js";
import { runApart, runLanes } from "./toolchain/lanes.js";
import { explain, mustRunAll, plan, titleOf } from "./toolchain/plan.js";
import { ensureLinker } from "./toolchain/rust.js";
import { choose, MissingError, main, StepError, say } from "./toolchain/shell.js";
import { PARTS } from "./toolchain/stages.js";
import { ensureNodeModules } from "./toolchain/tools.js";

const STAGES = Object.fromEntries(PARTS.map((part) => [part.stage, part]));

function tryToMeet(ensure) {
  try {
    ensure();
  } catch (error) {
    if (error instanceof MissingError) return error.message;
    throw error;
  }
}

/** Returns each part's title and time. */
async function runParts(parts) {
  const passed = [];
  const timed = (run) => async (part) => {
    say(`Stage: ${titleOf(part)}`);
    const began = performance.now();
    await run(part);
    passed.push(`${titleOf(part)} ${Math.round((performance.now() - began) / 1000)} s`);
  };
  const [here, apart] = [timed((part) => part.run()), timed(runApart)];
  await runLanes(parts, { here, apart });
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
  // Two lanes use its binder, and must not both build it.
  if (runnable.some((part) => part.lane === "browsers")) await ensureTestRunner();
  say(`Passed: ${(await runParts(runnable)).join(", ")}`);
  if (leftOut.length > 0) say(`Left out: ${explain(leftOut)}`);
});
