// npm run bench:browser [-- MEASURE...] [--repeats N] [--scale-seconds S] [--native PATH] [--no-build]
// Measures the production build in Chromium, with software rendering. Give it an idle machine.
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ensureChromium, launchOptions } from "../../scripts/toolchain/browser.js";
import {
  choose,
  executableName,
  main,
  ROOT,
  run,
  StepError,
  say,
} from "../../scripts/toolchain/shell.js";
import { buildEverything } from "../../scripts/toolchain/steps.js";
import { buildKernels } from "./kernel.js";
import { MEASURES } from "./measures.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    repeats: { type: "string", default: "3" },
    "scale-seconds": { type: "string", default: "30" },
    native: {
      type: "string",
      default: join(ROOT, "target", "release", executableName("spherebox")),
    },
    "no-build": { type: "boolean" },
  },
});

await main(async () => {
  const chosen = choose(positionals, MEASURES, "measure");
  const [repeats, scaleSeconds] = ["repeats", "scale-seconds"].map((name) => {
    if (/^[1-9]\d*$/.test(values[name])) return Number(values[name]);
    throw new StepError(`--${name} must be a whole number from 1.`);
  });

  ensureChromium();
  if (!values["no-build"]) {
    await buildEverything();
    if (chosen.includes("kernel")) await buildKernels();
    if (chosen.includes("speed")) run("cargo", ["build", "--release"]);
  }
  // Imported only now, because they need the npm packages.
  const { chromium } = await import("@playwright/test");
  const { serveSite } = await import("../../scripts/toolchain/site.js");
  const site = await serveSite();
  const launch = (choices) => chromium.launch(launchOptions(choices));
  const browser = await launch();
  say(`Chromium ${browser.version()} on ${cpus().length} × ${cpus()[0].model}`);
  const bench = {
    browser,
    launch,
    serveSite,
    url: site.url,
    native: values.native,
    repeats,
    scaleSeconds,
  };
  try {
    for (const name of chosen) {
      say(name);
      console.table(await MEASURES[name](bench));
    }
  } finally {
    await browser.close();
    site.close();
  }
});
