// Running other programs. Set-up comes before `npm ci`, so this folder uses Node's library alone.
import { spawnSync } from "node:child_process";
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

function spawn(command, parameters, { env, ...options }) {
  return spawnSync(command, parameters, { cwd: ROOT, env: { ...process.env, ...env }, ...options });
}

/** Runs a program in the project's folder, showing its output, and throws if it fails. */
export function run(command, parameters, options = {}) {
  const { status, signal, error } = spawn(command, parameters, { stdio: "inherit", ...options });
  if (status !== 0) {
    const cause = error?.message ?? (signal ? `signal ${signal}` : `exit status ${status}`);
    throw new StepError(`\`${[command, ...parameters].join(" ")}\` failed (${cause}).`);
  }
}

/** What a program prints, or undefined if it is missing or fails. */
export function output(command, parameters, options = {}) {
  const { status, stdout } = spawn(command, parameters, { encoding: "utf8", ...options });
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
