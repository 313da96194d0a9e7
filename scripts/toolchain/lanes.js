// Runs the parts of `npm test` side by side, where they can share the machine.
import { closeSync, mkdirSync, openSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { titleOf } from "./plan.js";
import { all, ROOT, runAside, StepError, say } from "./shell.js";

const LOGS = join(ROOT, "target", "logs");

/**
 * Runs the lanes at once, each part with `apart`, and then the parts in no lane with `here`. A lane
 * that is alone runs here too. After a failure, no further part is begun.
 */
export async function runLanes(parts, { here, apart }) {
  const names = new Set(parts.map((part) => part.lane).filter(Boolean));
  const sideBySide = names.size > 1 ? [...names] : [];
  let hasFailed = false;
  const runLane = async (name) => {
    for (const part of parts.filter(({ lane }) => lane === name)) {
      if (hasFailed) return;
      await apart(part).catch((error) => {
        hasFailed = true;
        throw error;
      });
    }
  };
  await all(sideBySide.map(runLane));
  for (const part of parts.filter(({ lane }) => !sideBySide.includes(lane))) await here(part);
}

/** Runs a part in a process of its own. Its output is shown whole at its end, unmixed with others'. */
export async function runApart(part) {
  const title = titleOf(part);
  mkdirSync(LOGS, { recursive: true });
  const path = join(LOGS, `${title.match(/\w+/g).join("-")}.log`);
  console.log(`Its output goes to ${relative(ROOT, path)}, and is shown when it ends.`);
  const log = openSync(path, "w");
  const script = join(ROOT, "scripts", "toolchain", "part.js");
  const hasPassed = await runAside(process.execPath, [script, title], {
    stdio: ["ignore", log, log],
  }).then(
    () => true,
    () => false,
  );
  closeSync(log);
  say(`${hasPassed ? "Done" : "Failed"}: ${title}`);
  // Waited for, since a pipe would lose the rest when a failure ends the process.
  await new Promise((resolve) => process.stdout.write(readFileSync(path), resolve));
  if (!hasPassed) throw new StepError(`${title} failed. Its output is in ${relative(ROOT, path)}.`);
}
