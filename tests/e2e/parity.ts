// Runs that each browser must repeat bit for bit, and the native command line's results for them.
import { execFileSync } from "node:child_process";
import { expect } from "@playwright/test";

const ladder = { length: 40.5, width: 38.25, radii: Array.from({ length: 12 }, (_, at) => at + 1) };
// Enough spheres for neighbour lists and for the searches that only large instances get.
const powder = {
  length: 14,
  width: 13,
  radii: Array.from({ length: 400 }, (_, at) => (50 + ((37 * at) % 75)) / 100),
};

/** `npm test` names the command that it has built already. */
const SPHEREBOX = process.env.SPHEREBOX ? [process.env.SPHEREBOX] : ["cargo", "run", "-q", "--"];

const BOX_WORK = 600_000;
const OTHER_WORK = 200_000;

interface Case {
  method?: string;
  /** The keys of a link, which are the command's flags too. */
  words: Record<string, string | number>;
  radii: number[];
  workers?: number;
  question?: "most" | "bed";
}

function inBox({ radii, ...words }: typeof ladder, method: string, workers: number): Case {
  return { method, words, radii, workers };
}

const beads = powder.radii.slice(0, 40);
const CASES: Case[] = [
  inBox(ladder, "auto", 1),
  inBox(ladder, "dns", 1),
  inBox(ladder, "dns-economy", 1),
  inBox(ladder, "dns-2003", 1),
  inBox(ladder, "dns-adaptive", 2),
  inBox(ladder, "auto", 2),
  inBox(ladder, "dns", 2),
  inBox(powder, "auto", 2),
  { words: { container: "box", length: 7, width: 6, gap: 0.1 }, radii: beads },
  { words: { container: "cylinder", diameter: 14, gap: 0.05 }, radii: powder.radii },
  { words: { container: "ball" }, radii: ladder.radii, workers: 2 },
  { words: { container: "cube" }, radii: beads },
  { words: { container: "carton", "max-height": 30 }, radii: ladder.radii, workers: 2 },
  { words: { container: "box", length: 7, width: 6, periodic: "xy" }, radii: beads },
  { words: { container: "box", length: 7, width: 6, periodic: "xyz" }, radii: beads },
  { words: { container: "cube", periodic: "xyz", gap: 0.05 }, radii: powder.radii },
  { words: { container: "ball", diameter: 11 }, radii: [1, 1, 1.4], question: "most", workers: 2 },
  {
    words: { container: "cylinder", diameter: 14, height: 15, gap: 0.02, porosity: 0.47 },
    radii: [1, 0.8],
    question: "bed",
  },
];

export const RUNS = CASES.map(({ method = "auto", words, radii, workers = 1, question }) => {
  const work = (words.container ? OTHER_WORK : BOX_WORK) * workers;
  const pairs = (all: object) => Object.entries(all).map(([name, value]) => `${name}=${value}`);
  const shared = pairs({ ...words, ...(!question && { method }), seed: 7, work });
  const flags = [...shared, `threads=${workers}`].map((pair) => `--${pair}`);
  const keys = [...shared, ...pairs({ radii, workers, ...(question && { question }) })];
  const what = question ?? `${method}, ${radii.length} spheres`;
  return {
    title: `the same bits as natively: ${what}, ${pairs(words).join(" ")}, ${workers} at work`,
    link: `#${keys.join("&")}`,
    expectNative(file) {
      const words = [question ? "fill" : "solve", "-", ...flags];
      const [program, ...command] = [...SPHEREBOX, ...words];
      const input = JSON.stringify({ radii });
      const native = JSON.parse(
        execFileSync(program, command, { input, encoding: "utf8", stdio: "pipe" }),
      );
      // The file's digits identify each number exactly, so equal numbers are equal bits.
      expect(native.spheres.length).toBeGreaterThanOrEqual(radii.length);
      const timeless = (own) => ({ ...own, run: { ...own.run, seconds: 0 } });
      expect(timeless(file)).toEqual(timeless(native));
    },
  };
});
