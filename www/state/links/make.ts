// Links to what is on the page.
import { type RunOptions, solver, type Task } from "spherebox/engine";
import { instanceName } from "../document";
import { readTask } from "../reading";
import { best } from "../result";
import { settingsInForce } from "../run";
import { DEFAULT_SETTINGS, type RunSettings } from "../settings";

export type LinkKind = "problem" | "packing";

/** The question as it stands, with its settings. Rejects with a message for the user. */
export async function currentTask(): Promise<Task> {
  const task = await readTask();
  if (!task)
    throw new Error("There is nothing to share until the radii and the container are read.");
  return { ...task, name: instanceName.peek() || undefined, settings: runOptions() };
}

/**
 * A whole address, unless it is too long for a browser. Only that of the problem has settings.
 * Rejects with a message for the user.
 */
export async function makeLink(kind: LinkKind | "spheres"): Promise<string | undefined> {
  const task = await currentTask();
  const packing = kind === "packing" ? best.peek()?.packing : undefined;
  if (kind === "packing" && !packing) throw new Error("There is no result to share yet.");
  const page = new URL(location.href);
  // A course platform's parameters may name the sender.
  page.search = "";
  return solver.writeLink(
    page.href,
    kind === "problem" ? task : { ...task, settings: {} },
    packing,
  );
}

/** The settings that differ from the defaults, and what it takes to repeat the run on show. */
function runOptions(): RunOptions {
  const chosen = { ...settingsInForce.peek() };
  const run = best.peek()?.origin === "run" ? best.peek()?.run : undefined;
  chosen.seed ??= run?.seed ?? null;
  if (chosen.work !== null || chosen.wholeSearch) chosen.workers ??= run?.workers ?? null;
  const isChosen = ([key, value]: [string, unknown]) =>
    value !== DEFAULT_SETTINGS[key as keyof RunSettings];
  return Object.fromEntries(Object.entries(chosen).filter(isChosen));
}
