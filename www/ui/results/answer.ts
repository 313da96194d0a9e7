// The answer to any question but the paper's, whose answer is a size alone.
import { computed } from "@preact/signals";
import { containerOf, givenSize, type Shape } from "spherebox/engine";
import { capacity, fit } from "../../state/bound";
import { question } from "../../state/document";
import { task } from "../../state/reading";
import { best } from "../../state/result";
import { run, status } from "../../state/run";
import type { Packing } from "../../state/types";
import { counted, formatCount, formatList, formatPercent } from "../format";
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
const SPARE_DIGITS = 3;
/** A mix of more sizes is not counted size by size. */
const MOST_SIZES_LISTED = 5;

export function densityOf(packing: Packing): number {
  const { length, width, height, spheres } = packing;
  let sum = 0;
  for (const { radius } of spheres) sum += (radius / length) * (radius / width) * (radius / height);
  return ((4 / 3) * Math.PI * sum) / FULLNESS[containerOf(packing).shape ?? "box"];
}

function fitAnswer({ height }: Packing, room: number): Answer {
  const [judged, size] = [fit.value, sizeName.value];
  switch (judged?.verdict) {
    case "fits":
      return {
        verdict: "fits",
        sentence: judged.spare
          ? `Yes, they fit, with ${measure(judged.spare, SPARE_DIGITS)} to spare.`
          : "Yes, they just fit.",
        detail: `They take a ${size} of ${measure(height)}, of the ${measure(room)} given.`,
      };
    case "impossible":
      return {
        verdict: "impossible",
        sentence: "No, they cannot fit.",
        detail: `${boundReason(judged.reason, judged.side)} That takes a ${judged.side} of at least ${measure(judged.least)}.`,
      };
    case "not-found":
      return {
        verdict: "not-found",
        sentence: "No fit was found.",
        detail: `The least ${size} found is ${measure(height - room, SPARE_DIGITS)} too much. A fit may still exist.`,
      };
    default:
      return {
        verdict: "searching",
        sentence: height <= room ? "They fit." : "Looking for a fit…",
      };
  }
}

/** "36 of radius 1.5 and 14 of radius 1.", for a mix of a few sizes. */
function countsBySize({ spheres }: Packing): string {
  const counts = new Map<number, number>();
  for (const { radius } of spheres) counts.set(radius, (counts.get(radius) ?? 0) + 1);
  if (counts.size === 1 || counts.size > MOST_SIZES_LISTED) return "";
  const parts = [...counts]
    .sort(([first], [second]) => second - first)
    .map(([radius, count]) => `${formatCount(count)} of radius ${measure(radius)}`);
  return `${formatList(parts)}. `;
}

function countAnswer(packing: Packing, isRunning: boolean): Answer {
  const [most, count] = [capacity.value, packing.spheres.length];
  const found = `${counted(count, "sphere")} ${count === 1 ? "fits" : "fit"}`;
  const sizes = countsBySize(packing);
  if (most && most.count <= count) {
    const detail = `${sizes}One more is proved not to. ${boundReason(most.reason)}`;
    return { verdict: "count", sentence: `${found}, and no more.`, detail };
  }
  const limit = most ? `More than ${formatCount(most.count)} are proved not to.` : "";
  const sentence = `${found}${isRunning ? " so far" : ""}.`;
  return { verdict: "count", sentence, detail: sizes + limit };
}

function bedAnswer(packing: Packing, wanted: number, isRunning: boolean): Answer {
  const porosity = formatPercent(1 - densityOf(packing));
  const bed = `${counted(packing.spheres.length, "sphere")} at ${porosity} porosity`;
  if (packing.spheres.length >= wanted)
    return { verdict: "bed", sentence: `A bed of ${bed}.`, detail: countsBySize(packing) };
  if (isRunning) return { verdict: "searching", sentence: `${bed} so far.` };
  // The search's last note says why it fell short.
  const reason = run.value?.notes.at(-1) ?? `The bed asked for has ${counted(wanted, "sphere")}.`;
  const detail = `That is the lowest porosity reached. ${reason}`;
  return { verdict: "short", sentence: `Only ${bed}.`, detail };
}

export const answer = computed<Answer | undefined>(() => {
  const [packing, current] = [best.value?.packing, task.value];
  const isRunning = status.value === "running";
  if (question.value === "lowest") return undefined;
  if (!packing || !current)
    return { verdict: "searching", sentence: isRunning ? "Searching…" : "" };
  if (!current.amount) return fitAnswer(packing, givenSize(current) ?? 0);
  if (current.amount === "most") return countAnswer(packing, isRunning);
  return bedAnswer(packing, current.sequence?.length ?? 0, isRunning);
});
