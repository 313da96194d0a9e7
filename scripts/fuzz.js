// npm run fuzz [-- TARGET...]: fuzzes the parsers side by side, for FUZZ_SECONDS or ten minutes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ensurePackages, hasApt } from "./toolchain/debian.js";
import { ensureLinker } from "./toolchain/rust.js";
import { choose, findOnPath, main, ROOT, run, StepError, say } from "./toolchain/shell.js";
import { ensureCrate } from "./toolchain/tools.js";

const CARGO_FUZZ_VERSION = "0.13.2";
const SOURCE = join(ROOT, "tests", "fuzz");
const WORK = join(ROOT, "target", "fuzz");
const SECONDS = process.env.FUZZ_SECONDS ?? 600;
/** The longest input of each target, in bytes. `npm run check:limits` tries the long ones. */
const TARGETS = {
  radii_text: 256,
  table: 400,
  packing_file: 1024,
  named_format: 1024,
  workbook: 8192,
  link: 512,
  mesh: 1024,
};
/** No input of that length may take longer than this many seconds. */
const SLOWEST_INPUT = 10;
const BUILD = [
  "--dev",
  // The crate has no unsafe code, and without a sanitizer the fuzzer runs on stable Rust.
  "--sanitizer=none",
  // Tracing every comparison slows a parser of text severalfold. The dictionary has its words.
  "--no-trace-compares",
  `--fuzz-dir=${SOURCE}`,
  `--target-dir=${WORK}`,
];

function ensureCargoFuzz() {
  ensureLinker();
  if (!findOnPath("c++") && hasApt()) ensurePackages(["g++"], "building libFuzzer");
  return ensureCrate("cargo-fuzz", CARGO_FUZZ_VERSION, ["cargo-fuzz"])[0];
}

/** Whether the target ran for its whole time and found nothing. */
async function fuzz(program, target) {
  const [corpus, log] = [join(WORK, "corpus", target), join(WORK, `${target}.log`)];
  mkdirSync(corpus, { recursive: true });
  const flags = [
    `-max_total_time=${SECONDS}`,
    `-max_len=${TARGETS[target]}`,
    `-timeout=${SLOWEST_INPUT}`,
    `-dict=${join(SOURCE, "words.dict")}`,
    "-print_final_stats=1",
  ];
  const seeds = join(SOURCE, "seeds", target);
  const file = openSync(log, "w");
  const fuzzer = spawn(program, ["run", ...BUILD, target, corpus, seeds, "--", ...flags], {
    cwd: ROOT,
    stdio: ["ignore", file, file],
  });
  const [status] = await once(fuzzer, "exit");
  const executions = readFileSync(log, "utf8").match(/executed_units: (\d+)/)?.[1] ?? 0;
  const outcome = status === 0 ? "nothing found" : `FAILED, see ${log}`;
  console.log(`${target}: ${executions} executions, ${outcome}`);
  return status === 0;
}

await main(async () => {
  const targets = choose(process.argv.slice(2), TARGETS, "target");
  const program = ensureCargoFuzz();
  run(program, ["build", ...BUILD]);
  say(`Fuzzing ${targets.join(", ")} for ${SECONDS} s`);
  const passed = await Promise.all(targets.map((target) => fuzz(program, target)));
  if (passed.includes(false)) throw new StepError("The input is in tests/fuzz/artifacts.");
});
