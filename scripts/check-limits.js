// npm run check:limits [-- PROGRAM]: times the refusal of each limit, and the work below them.
// It needs Linux, for the cap on memory, and GNU time.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { packingFile, REFUSALS } from "./limits/inputs.js";
import { ensurePackages, hasApt } from "./toolchain/debian.js";
import { ensureLinker } from "./toolchain/rust.js";
import { findOnPath, main, ROOT, run, StepError } from "./toolchain/shell.js";

const CAP_KILOBYTES = 1_000_000;
const MOST_REFUSAL_SECONDS = 1;
const READ = ["read", "--length", "9", "--width", "9"];
const COUNTS = [10_000, 100_000];
/** Ten times the spheres may cost this many times as much. Work by pairs would cost a hundred. */
const MOST_GROWTH = 25;
/** GNU time counts in these steps. */
const TICK_SECONDS = 0.01;
const FORMATS = ["json", "csv", "xyz", "lammps", "vtk", "glb"];
/** For each: the command, whether the centres coincide, and its exit status. */
const TASKS = [
  [["read"], false, 0],
  [["verify"], false, 0],
  ...FORMATS.map((format) => [["export", "--format", format], false, 0]),
  [["read"], true, 0],
  [["verify"], true, 1],
  [["export"], true, 1],
];

/** Runs a command on a text under the cap. Seconds are the processor's, so a busy machine will do. */
function measure(program, folder, command, text) {
  const [input, usage] = [join(folder, "input"), join(folder, "usage")];
  writeFileSync(input, text);
  const timed = ["time", "--quiet", "-f", "%U %S %M", "-o", usage, program, ...command, input];
  const capped = ["-c", `ulimit -v ${CAP_KILOBYTES}; exec "$@"`, "sh", ...timed];
  const { status, stderr } = spawnSync("sh", capped, { stdio: ["ignore", "ignore", "pipe"] });
  const [user, system, kilobytes] = readFileSync(usage, "utf8").split(" ").map(Number);
  return { status, message: String(stderr), seconds: user + system, megabytes: kilobytes / 1000 };
}

function report(name, runs, passed) {
  const cost = ({ seconds, megabytes }) =>
    `${seconds.toFixed(2)} s ${megabytes.toFixed(0).padStart(4)} MB`;
  const fault = passed ? "" : `  FAILED ${runs.at(-1).message.slice(0, 200)}`;
  console.log(`${name.padEnd(30)}${runs.map(cost).join("    ")}${fault}`);
  return passed;
}

function checkRefusals(measured) {
  console.log("Refusals");
  return Object.entries(REFUSALS).map(([name, [text, words, command = READ]]) => {
    const ran = measured(command, text());
    const refused = ran.status === 2 && ran.message.includes(words);
    return report(name, [ran], refused && ran.seconds <= MOST_REFUSAL_SECONDS);
  });
}

function checkGrowth(measured) {
  console.log(`\nAt ${COUNTS.join(" and ")} spheres`);
  return TASKS.map(([command, coincident, status]) => {
    const runs = COUNTS.map((count) => measured(command, packingFile(count, coincident)));
    const [few, many] = runs;
    const inProportion =
      many.seconds <= MOST_GROWTH * (few.seconds + TICK_SECONDS) &&
      many.megabytes <= MOST_GROWTH * few.megabytes;
    const name = command.join(" ") + (coincident ? ", coincident" : "");
    return report(name, runs, inProportion && runs.every((ran) => ran.status === status));
  });
}

function build() {
  ensureLinker();
  run("cargo", ["build", "--quiet", "--locked", "--release"]);
  return join(ROOT, "target", "release", "spherebox");
}

function ensureGnuTime() {
  if (process.platform !== "linux") throw new StepError("This check needs Linux.");
  if (findOnPath("time")) return;
  if (!hasApt()) throw new StepError("This check needs GNU time, on PATH as time.");
  ensurePackages(["time"], "measuring time and memory");
}

await main(() => {
  ensureGnuTime();
  const program = resolve(process.argv[2] ?? build());
  const folder = mkdtempSync(join(tmpdir(), "spherebox-limits-"));
  try {
    const measured = (command, text) => measure(program, folder, command, text);
    const outcomes = [...checkRefusals(measured), ...checkGrowth(measured)];
    const failed = outcomes.filter((passed) => !passed).length;
    console.log(`${outcomes.length - failed} passed, ${failed} failed`);
    if (failed > 0) throw new StepError("A limit does not hold.");
  } finally {
    rmSync(folder, { recursive: true });
  }
});
