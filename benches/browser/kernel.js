// The SIMD kernel against the plain one, in a module that differs from the solver's only in having both.
import { join } from "node:path";
import { ROOT, StepError } from "../../scripts/toolchain/shell.js";
import { buildModules, MODULES } from "../../scripts/toolchain/wasm.js";
import { inTurn, median, rounded } from "./figures.js";

const FOLDER = join(ROOT, "target", "kernel-bench");
/** The two kernels add single-precision numbers in different orders. */
const CHECKSUM_TOLERANCE = 1e-3;

export async function buildKernels() {
  await buildModules([MODULES.solver], FOLDER, ["--features", "internals"]);
}

/** Runs in the page. The kernels take turns, so that a change in the machine's pace strikes both. */
async function timeKernels(count) {
  const SPHERES_IN_A_ROUND = 500_000;
  // The browser optimises a function only once it has run for a while.
  const WARM_UP_ROUNDS = 5;
  const ROUNDS = 15;
  const { default: initialise, KernelBench } = await import("./solver.js");
  await initialise({ module_or_path: "./solver_bg.wasm" });
  const bench = new KernelBench(count);
  const repeats = Math.ceil(SPHERES_IN_A_ROUND / count);
  const time = (kernel) => {
    const start = performance.now();
    const checksum = bench[kernel](repeats);
    return { checksum, nanoseconds: (1e6 * (performance.now() - start)) / (repeats * count) };
  };
  const round = () => ({ simd: time("simd"), plain: time("plain") });
  return Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, round).slice(WARM_UP_ROUNDS);
}

export async function kernel({ browser, serveSite }) {
  const server = await serveSite({ folder: FOLDER });
  const page = await browser.newPage();
  try {
    // Any document of that origin will do.
    await page.goto(`${server.url}solver.js`);
    return await inTurn([60, 1000, 10_000], async (count) => {
      const rounds = await page.evaluate(timeKernels, count);
      const [{ simd, plain }] = rounds;
      if (!(Math.abs(simd.checksum / plain.checksum - 1) < CHECKSUM_TOLERANCE)) {
        throw new StepError(`The kernels disagree: ${simd.checksum} and ${plain.checksum}.`);
      }
      const typical = (name) => median(rounds.map((round) => round[name].nanoseconds));
      return {
        spheres: count,
        "plain ns a sphere": rounded(typical("plain"), 1),
        "SIMD ns a sphere": rounded(typical("simd"), 1),
        "SIMD speed over plain": rounded(typical("plain") / typical("simd"), 2),
      };
    });
  } finally {
    await page.close();
    server.close();
  }
}
