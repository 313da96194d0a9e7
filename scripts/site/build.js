import { build } from "vite";
import { ROOT, StepError, say } from "../toolchain/shell.js";
import { FIRST_VIEW_LIMIT, firstViewSizes } from "./first-view.js";

const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

/** Writes dist/ from bindings/js/generated as it stands, and fails if the first view is too heavy. */
export async function buildSite() {
  say("Building the site into dist/");
  const { output } = await build({ root: ROOT, logLevel: "warn" });
  await build({ root: ROOT, logLevel: "warn", mode: "single-file" });

  let total = 0;
  for (const [name, size] of firstViewSizes(output)) {
    console.log(`${kilobytes(size).padStart(10)}  ${name}`);
    total += size;
  }
  const verdict = `The first view is ${kilobytes(total)} gzipped; the limit is ${kilobytes(FIRST_VIEW_LIMIT)}.`;
  if (total > FIRST_VIEW_LIMIT) throw new StepError(verdict);
  console.log(verdict);
}
