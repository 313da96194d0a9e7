// The answer to any question but the paper's, whose answer is a size alone.
import { computed } from "@preact/signals";
import { containerOf, givenSize, type Shape } from "../../solver";
import { bound, capacity } from "../../state/bound";
import { question } from "../../state/document";
import { task } from "../../state/reading";
import { best } from "../../state/result";
import { status } from "../../state/run";
import type { Packing } from "../../state/types";
import { judgeTarget } from "../../state/verdict";
import { counted, formatPercent } from "../format";
import { boundReason, measure, sizeName } from "./sentences";

export interface Answer {
  /** For tests and styles. */
  verdict: "searching" | "fits" | "not-found" | "impossible" | "count" | "bed" | "short";
  sentence: string;
  /** What it rests on, or leaves open. */
  detail?: string;
}

/** The share of its bounding box that each shape takes. */
const FULLNESS: Record<Shape, number> = {
  box: 1,
  cube: 1,
  cylinder: Math.PI / 4,
  ball: Math.PI / 6,
};
/** Less room than this share of the size is rounding. */
const LEAST_SPARE = 1e-7;
const SPARE_DIGITS = 3;

export function densityOf(packing: Packing): number {
  const { length, width, height, spheres } = packing;
  let sum = 0;
  for (const { radius } of spheres) sum += (radius / length) * (radius / width) * (radius / height);
  return ((4 / 3) * Math.PI * sum) / FULLNESS[containerOf(packing).shape ?? "box"];
}

function fitAnswer({ height }: Packing, room: number, isRunning: boolean): Answer {
  const [lowest, size] = [bound.value, sizeName.value];
  const verdict = judgeTarget(room, height, lowest?.height ?? 0);
  if (verdict === "fits") {
    const spare = room - height;
    if (spare < LEAST_SPARE * room) return { verdict, sentence: "Yes, they just fit." };
    const sentence = `Yes, they fit, with ${measure(spare, SPARE_DIGITS)} of the ${size} to spare.`;
    return {
      verdict,
      sentence,
      detail: "The search stops at its first fit, so there may be more room.",
    };
  }
  if (verdict === "impossible" && lowest) {
    const sentence = `No, they cannot fit: they need a ${size} of at least ${measure(lowest.height)}.`;
    return { verdict, sentence, detail: boundReason(lowest.reason) };
  }
  if (isRunning) return { verdict: "searching", sentence: "Looking for a fit…" };
  const detail = `The least ${size} found is ${measure(height - room, SPARE_DIGITS)} too much. A fit may still exist.`;
  return { verdict, sentence: "No fit was found.", detail };
}

function countAnswer({ spheres }: Packing, isRunning: boolean): Answer {
  const most = capacity.value;
  const found = `${counted(spheres.length, "sphere")} ${spheres.length === 1 ? "fits" : "fit"}`;
  if (most && most.count <= spheres.length) {
    const detail = `One more is proved not to. ${boundReason(most.reason)}`;
    return { verdict: "count", sentence: `${found}, and no more.`, detail };
  }
  return { verdict: "count", sentence: `${found}${isRunning ? " so far" : ""}.` };
}

function bedAnswer(packing: Packing, wanted: number, isRunning: boolean): Answer {
  const porosity = formatPercent(1 - densityOf(packing));
  const bed = `${counted(packing.spheres.length, "sphere")} at ${porosity} porosity`;
  if (packing.spheres.length >= wanted) return { verdict: "bed", sentence: `A bed of ${bed}.` };
  if (isRunning) return { verdict: "searching", sentence: `${bed} so far.` };
  const detail = `That is the lowest porosity reached. You asked for ${counted(wanted, "sphere")}.`;
  return { verdict: "short", sentence: `Only ${bed}.`, detail };
}

export const answer = computed<Answer | undefined>(() => {
  const [packing, current] = [best.value?.packing, task.value];
  const isRunning = status.value === "running";
  if (question.value === "lowest") return undefined;
  if (!packing || !current)
    return { verdict: "searching", sentence: isRunning ? "Searching…" : "" };
  if (!current.amount) return fitAnswer(packing, givenSize(current) ?? 0, isRunning);
  if (current.amount === "most") return countAnswer(packing, isRunning);
  return bedAnswer(packing, current.sequence?.length ?? 0, isRunning);
});
