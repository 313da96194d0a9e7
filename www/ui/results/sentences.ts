// The page's words for how a run stands.
import { computed } from "@preact/signals";
import { freeSize } from "spherebox/engine";
import { bound, fit } from "../../state/bound";
import { question, setup } from "../../state/document";
import { lastRead, unit } from "../../state/reading";
import { best, type Shown, shown } from "../../state/result";
import { lastRound, run, wasCutShort } from "../../state/run";
import type { Bound } from "../../state/types";
import { judgeTarget } from "../../state/verdict";
import { isBare } from "../../state/view";
import { formatNumber, withUnit } from "../format";

const shape = computed(() => setup.value.shape);
/** The size that the search makes least. */
export const sizeName = computed(() => freeSize(shape.value));
/** A container with a height has a lid to lower; the others shrink all round. */
export const hasLid = computed(() => sizeName.value === "height" && setup.value.periodic !== "xyz");
export const lower = computed(() => (sizeName.value === "height" ? "lower" : "smaller"));

export function boundReason(reason: Bound["reason"], side: string = sizeName.value): string {
  const extent = { height: "high", length: "long" }[side] ?? "wide";
  return {
    diameter: `The ${shape.value} is at least as ${extent} as its largest sphere.`,
    volume: `The ${shape.value} has to hold the spheres' volume.`,
    stacking:
      side === "height"
        ? "Spheres too large to lie side by side have to be stacked."
        : "The largest spheres cannot get past each other.",
    spread: "So many centres cannot be spread far enough apart in a smaller ball.",
  }[reason];
}

function ending(stopped: string | undefined): string {
  const isLeast = question.value === "lowest";
  const gain = {
    lowest: `go ${lower.value}`,
    fit: "find a fit",
    most: "fit more",
    bed: "place more",
  }[question.value];
  switch (stopped) {
    case "optimal":
      return isLeast
        ? `Done. This ${sizeName.value} meets the lower bound, so none is ${lower.value}.`
        : "Done.";
    case "time":
    case "work":
      return `Done. A longer search may ${gain}.`;
    case "interrupted":
      return "Stopped. The best so far is kept.";
    case "converged":
      return "Done. The search ran to its end.";
    case "exhausted":
      return question.value === "bed" ? "Done." : "Done. The method has nothing left to try.";
    default:
      return "Done.";
  }
}

function searching(): string {
  if (lastRound.value) {
    const { round, radius_over_beta: radius } = lastRound.value;
    return `Round ${round + 1}: the radius is ${formatNumber(100 * radius, 2)} % of β…`;
  }
  if (question.value === "fit") return "Searching…";
  if (question.value !== "lowest") return "Placing more spheres…";
  return `Searching for a ${hasLid.value ? "lower lid" : `smaller ${shape.value}`}…`;
}

function invitation(): string {
  if (wasCutShort.value) return "Your edit stopped the run. Press Pack to start again.";
  const isPaper = question.value === "lowest" && hasLid.value;
  return `Not packed yet. Press Pack ${isPaper ? "to bring the lid down" : "for the answer"}.`;
}

const ORIGINS: Record<Shown["origin"], string> = {
  run: "Done.",
  link: "Opened from a link.",
  file: "Opened from a file.",
  saved: "Kept from an earlier run.",
};

export function measure(value: number, digits?: number): string {
  return withUnit(formatNumber(value, digits), unit.value);
}

function targetSentence(target: number, height: number, lowest: number): string {
  switch (judgeTarget(target, height, lowest)) {
    case "fits":
      return `They fit under ${measure(target)}.`;
    case "impossible":
      return `They cannot fit under ${measure(target)}: the lower bound is ${measure(lowest)}.`;
    case "not-found":
      return `A fit under ${measure(target)} was not found. One may still exist.`;
  }
}

function endingSentence({ packing, origin, run: record }: Shown): string {
  if (origin !== "run") return ORIGINS[origin];
  const target = run.value?.settings.target;
  if (target && bound.value) return targetSentence(target, packing.height, bound.value.height);
  // Such a run ends as soon as either answer is certain.
  if (question.value === "fit" && fit.value?.verdict !== "not-found") {
    const mayGain = fit.value?.verdict === "fits" && record?.stopped !== "optimal";
    return mayGain ? "Done. Continue looks for more room." : ORIGINS.run;
  }
  return ending(record?.stopped);
}

/** The fields explain a refusal themselves, where they are in view. */
function refusalSentence(): string {
  const cause = isBare.value ? lastRead.value?.problem.errors[0]?.message : undefined;
  return `The input cannot be used as it is. ${cause ?? "The message by its field says why."}`;
}

export const statusSentence = computed<string>(() => {
  const state = run.value;
  if (state?.status === "running") {
    return state.stopping ? "Finishing…" : searching();
  }
  if (state?.status === "error") {
    return state.failure ?? refusalSentence();
  }
  if (shown.value?.invalid) {
    return `This packing is invalid: ${shown.value.invalid.message}. Continue mends it.`;
  }
  return best.value ? endingSentence(best.value) : invitation();
});
