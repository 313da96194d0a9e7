// Running other programs. Set-up comes before `npm ci`, so this folder uses Node's library alone.
import { spawn, spawnSync } from "node:child_process";
import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { isInRange } from "./versions.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A failure whose message says all that the reader needs; shown without a stack. */
export class StepError extends Error {}

/** Something is lacking that only the user can install. The message says how. */
export class MissingError extends StepError {}

export function say(message) {
  console.log(`\n==> ${message}`);
}

function inProject({ env, ...options }) {
  return { cwd: ROOT, env: { ...process.env, ...env }, ...options };
}

function failure(line, { status, signal, error }) {
  const cause = error?.message ?? (signal ? `signal ${signal}` : `exit status ${status}`);
  return new StepError(`\`${line.join(" ")}\` failed (${cause}).`);
}

/** Runs a program in the project's folder, showing its output, and throws if it fails. */
export function run(command, parameters, options = {}) {
  const ending = spawnSync(command, parameters, inProject({ stdio: "inherit", ...options }));
  if (ending.status !== 0) throw failure([command, ...parameters], ending);
}

/** The same, but as a promise, so that other programs run meanwhile. */
export function runAside(command, parameters, options = {}) {
  return new Promise((resolve, reject) => {
    const fail = (ending) => reject(failure([command, ...parameters], ending));
    spawn(command, parameters, inProject({ stdio: "inherit", ...options }))
      .once("error", (error) => fail({ error }))
      .once("close", (status, signal) => (status === 0 ? resolve() : fail({ status, signal })));
  });
}

/** As `Promise.all`, but a failure waits for the others, so that no build outlives its script. */
export async function all(promises) {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}

/** What a program prints, or undefined if it is missing or fails. */
export function output(command, parameters, options = {}) {
  const { status, stdout } = spawnSync(
    command,
    parameters,
    inProject({ encoding: "utf8", ...options }),
  );
  return status === 0 ? stdout.trim() : undefined;
}

export function executableName(name) {
  return process.platform === "win32" ? `${name}.exe` : name;
}

export function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    // A folder passes that check too, such as a `firefox` unpacked into one that is on PATH.
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The full path of the first of these programs that is on PATH. */
export function findOnPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, executableName(name))))
    .find(isExecutable);
}

export function isRoot() {
  return process.getuid?.() === 0;
}

/** The keys of `table` that were asked for, or all of them if none was. */
export function choose(asked, table, kind) {
  const known = Object.keys(table);
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown)
    throw new StepError(`No ${kind} is named ${unknown}. There are: ${known.join(", ")}.`);
  return asked.length > 0 ? asked : known;
}

function checkNode() {
  const range = JSON.parse(readFileSync(join(ROOT, "package.json"))).engines.node;
  if (isInRange(process.versions.node, range)) return;
  throw new StepError(
    `This is Node ${process.versions.node}, and Vite and Vitest need ${range}. ` +
      "Get the current LTS release from https://nodejs.org.",
  );
}

/** Runs a script's body, and turns a StepError into its message and exit status 1. */
export async function main(body) {
  try {
    checkNode();
    await body();
  } catch (error) {
    if (!(error instanceof StepError)) throw error;
    console.error(`\nerror: ${error.message}`);
    process.exit(1);
  }
}
