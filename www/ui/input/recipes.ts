// The kinds of sizes that Generate offers, and the settings that each has.
import type { Basis, Distribution } from "spherebox/engine";

export const DEFAULT_FORM = {
  count: 200,
  seed: 1,
  radius: 1,
  smallest: 0.5,
  largest: 1.5,
  mean: 1,
  deviation: 0.15,
  median: 1,
  spread: 1.3,
  basis: "number" as Basis,
  mix: "0.5  70\n1  30",
  sieve: "1  0\n1.4  20\n2  65\n2.8  100",
};

export type Form = typeof DEFAULT_FORM;
export type NumberKey = { [Key in keyof Form]: Form[Key] extends number ? Key : never }[keyof Form];

export interface Kind {
  name: string;
  /** Says whether shares are by number or by mass, where the user has no choice. */
  explanation: string;
  numbers: [key: NumberKey, label: string][];
  rows?: [key: "mix" | "sieve", label: string];
  /** The label of the choice between number and mass. */
  basis?: string;
  isRandom: boolean;
  distribution: (form: Form) => Distribution;
}

export const KINDS = {
  equal: {
    name: "Equal",
    explanation: "Every sphere has the same radius.",
    numbers: [["radius", "Radius"]],
    isRandom: false,
    distribution: ({ radius }) => ({ equal: { radius } }),
  },
  uniform: {
    name: "Uniform",
    explanation: "By number: every radius in the range is as likely.",
    numbers: [
      ["smallest", "Smallest radius"],
      ["largest", "Largest radius"],
    ],
    isRandom: true,
    distribution: ({ smallest, largest }) => ({ uniform: { smallest, largest } }),
  },
  normal: {
    name: "Normal",
    explanation: "By number, and cut at three deviations from the mean.",
    numbers: [
      ["mean", "Mean radius"],
      ["deviation", "Standard deviation"],
    ],
    isRandom: true,
    distribution: ({ mean, deviation }) => ({ normal: { mean, deviation } }),
  },
  logNormal: {
    name: "Log-normal",
    explanation: "The spread is the geometric standard deviation: 1 makes equal spheres.",
    numbers: [
      ["median", "Median radius"],
      ["spread", "Spread"],
    ],
    basis: "The median is",
    isRandom: true,
    distribution: ({ median, spread, basis }) => ({ logNormal: { median, spread, basis } }),
  },
  mix: {
    name: "A mix of sizes",
    explanation: "The parts need not add up to 100.",
    numbers: [],
    rows: ["mix", "A radius and its part on each line"],
    basis: "The parts are",
    isRandom: false,
    distribution: ({ mix, basis }) => ({ mix: { rows: mix, basis } }),
  },
  sieve: {
    name: "A sieve curve",
    explanation: "By mass. An opening is a diameter. What lies beyond the ends is left out.",
    numbers: [],
    rows: ["sieve", "An opening and the per cent passing on each line"],
    isRandom: true,
    distribution: ({ sieve }) => ({ sieve: { rows: sieve } }),
  },
} satisfies Record<string, Kind>;

/** The distribution that was pasted or opened, which has no settings but its own. */
export function heldKind(distribution: Distribution): Kind {
  return {
    name: "The one in the Radii field",
    explanation: "The spheres take its place there, and Undo brings it back.",
    numbers: [],
    isRandom: !("mix" in distribution),
    distribution: () => distribution,
  };
}
