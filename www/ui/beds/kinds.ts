// The four ways in which the same spheres lie in the same tube.
import type { Task } from "spherebox/engine";

export const COUNT = 400;
export const TUBE = 12;
const TAPS = 15;

export const RADII = Array.from({ length: COUNT }, () => 1);

export interface Kind {
  name: string;
  sentence: string;
  task(friction: number): Task;
}

const LOWEST: Task = {
  question: "lowest",
  container: { shape: "cylinder", diameter: TUBE },
  gap: 0,
  radii: RADII,
};

export const KINDS: readonly Kind[] = [
  {
    name: "Poured",
    sentence: "Friction holds each sphere near where it fell.",
    task: (friction) => ({ ...LOWEST, question: "pour", friction }),
  },
  {
    name: "Tapped",
    sentence: `The same bed after ${TAPS} taps, which let its contacts slip.`,
    task: (friction) => ({ ...LOWEST, question: "pour", friction, taps: TAPS }),
  },
  {
    name: "Jammed",
    sentence: "Pressed under a lid with no friction, and kept random.",
    task: () => ({ ...LOWEST, random: true }),
  },
  {
    name: "Best found",
    sentence: "The lowest that the search finds, with order allowed.",
    task: () => LOWEST,
  },
];
