// Each measure returns the rows of its table. Times are taken from the click to the page's change.
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { StepError } from "../../scripts/toolchain/shell.js";
import { inTurn, median, repeat, rounded, seconds } from "./figures.js";
import { kernel } from "./kernel.js";
import {
  density,
  measureRun,
  press,
  toggleSettings,
  uniformInstance,
  withPage,
} from "./session.js";

const SPEED_WORK = 1_500_000;
const OVERSHOOT_SECONDS = 1.5;
const DRAWING_SECONDS = 3;
const TEAM_TIME_SHARE = 2 / 3;
/** Event Timing reports nothing quicker than this. */
const QUICKEST_RESPONSE_MILLISECONDS = 16;

const duration = (probe) => probe.lastReport - probe.started;

/** One row for each count of spheres, with the columns that `measure(page, instance)` gives. */
function rowsFor(bench, counts, measure) {
  return inTurn(counts, async (count) => {
    const instance = uniformInstance(count);
    const columns = await withPage(bench, instance, (page) => measure(page, instance));
    return { spheres: count, ...columns };
  });
}

/** One wasm worker against one native thread, on the same work, with nothing drawn. */
function speed(bench) {
  return rowsFor(bench, [60, 1000], async (page, instance) => {
    const flags = ["solve", "-", "--seed=1", "--threads=1", `--work=${SPEED_WORK}`];
    const input = JSON.stringify(instance);
    const pairs = await repeat(bench, async () => {
      const probe = await measureRun(page, { work: SPEED_WORK, drawing: false });
      // The page draws the result, which must not slow the other side.
      await sleep(1000);
      const native = JSON.parse(execFileSync(bench.native, flags, { input, stdio: "pipe" }));
      if (probe.height !== native.height) throw new StepError("The two did different work.");
      return { native: native.run.seconds, wasm: seconds(duration(probe)) };
    });
    const [native, wasm] = ["native", "wasm"].map((key) => median(pairs.map((pair) => pair[key])));
    return {
      "native s": rounded(native),
      "wasm s": wasm,
      "wasm speed over native": rounded(native / wasm, 2),
    };
  });
}

/** The worst wait after Stop, and the worst overshoot of the seconds, counted from Pack. */
function stop(bench) {
  return rowsFor(bench, [60, 1000, 10_000, 100_000], async (page) => {
    const waits = await repeat(bench, async (round) => {
      const during = () => sleep(200 + 400 * round).then(() => press(page, "Stop"));
      const { ended, clicks } = await measureRun(page, { seconds: 60, during });
      return ended - clicks.Stop;
    });
    const overshoots = await repeat(bench, async () => {
      const { ended, clicks } = await measureRun(page, { seconds: OVERSHOOT_SECONDS });
      return ended - clicks.Pack - 1000 * OVERSHOOT_SECONDS;
    });
    return {
      "wait after Stop s": seconds(Math.max(...waits)),
      "overshoot s": seconds(Math.max(...overshoots)),
    };
  });
}

/** 100,000 spheres on a base of 100 × 100, drawn as they go: one worker, then two in less time. */
function scale(bench) {
  const runs = [
    { workers: 1, seconds: bench.scaleSeconds },
    { workers: 2, seconds: Math.round(TEAM_TIME_SHARE * bench.scaleSeconds) },
  ];
  const instance = uniformInstance(100_000);
  return inTurn(runs, async (run) => {
    const probe = await withPage(bench, instance, (page) => measureRun(page, run));
    return {
      ...run,
      "first valid packing s": seconds(probe.firstBest - probe.clicks.Pack),
      density: rounded(density(instance, probe.height), 4),
      "a worker's wasm memory MB": rounded(probe.memory / 1e6, 0),
    };
  });
}

/** What drawing in software costs the solver, and how soon controls answer meanwhile. */
function drawingIn(bench) {
  return rowsFor(bench, [1000], async (page) => {
    const pace = async (drawn) => {
      const probe = await measureRun(page, { seconds: DRAWING_SECONDS, drawing: drawn });
      return probe.work / duration(probe);
    };
    const shares = await repeat(bench, async () => (await pace(true)) / (await pace(false)));
    const during = async () => {
      await repeat({ repeats: 10 }, () => toggleSettings(page).then(() => sleep(200)));
      await press(page, "Stop");
    };
    const { responses, firstBest, clicks } = await measureRun(page, { seconds: 60, during });
    const answers = responses
      .filter(({ startTime }) => startTime > firstBest && startTime < clicks.Stop)
      .map((response) => response.duration);
    return {
      "work lost to drawing %": rounded(100 * (1 - median(shares)), 1),
      "slowest click to paint s": seconds(Math.max(QUICKEST_RESPONSE_MILLISECONDS, ...answers)),
    };
  });
}

/** Chromium puts the page together in software, or on the card that it emulates for WebGL. */
function drawing(bench) {
  return inTurn(["software", "emulated card"], async (compositor) => {
    const browser = await bench.launch({ compositor });
    const [row] = await drawingIn({ ...bench, browser }).finally(() => browser.close());
    return { compositor, ...row };
  });
}

export const MEASURES = { kernel, speed, stop, drawing, scale };
