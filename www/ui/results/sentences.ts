// The page's words for how a run stands.
import { computed } from "@preact/signals";
import { bound } from "../../state/bound";
import { lastRead, unit } from "../../state/reading";
import { best, type Shown, shown } from "../../state/result";
import { run } from "../../state/run";
import type { Bound } from "../../state/types";
import { judgeTarget } from "../../state/verdict";
import { isBare } from "../../state/view";
import { formatNumber, withUnit } from "../format";

export const BOUND_REASONS: Record<Bound["reason"], string> = {
  diameter: "The box is at least as high as its largest sphere.",
  volume: "The box has to hold the spheres' volume.",
  stacking: "Spheres too large to lie side by side have to be stacked.",
  spread: "So many centres cannot be spread far enough apart in a smaller ball.",
};

const OUT_OF_BUDGET = "Done. A longer search may go lower.";

const ENDINGS: Record<string, string> = {
  optimal: "Done. This height meets the lower bound, so none is lower.",
  time: OUT_OF_BUDGET,
  work: OUT_OF_BUDGET,
  interrupted: "Stopped. The best so far is kept.",
  exhausted: "Done. The method has nothing left to try.",
};

const ORIGINS: Record<Shown["origin"], string> = {
  run: "Done.",
  link: "Opened from a link.",
  file: "Opened from a file.",
  saved: "Kept from an earlier run.",
};

export function measure(value: number): string {
  return withUnit(formatNumber(value), unit.value);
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
  return ENDINGS[record?.stopped ?? ""] ?? ORIGINS.run;
}

/** The fields explain a refusal themselves, where they are in view. */
function refusalSentence(): string {
  const cause = isBare.value ? lastRead.value?.problem.errors[0]?.message : undefined;
  return `The input cannot be used as it is. ${cause ?? "The message by its field says why."}`;
}

export const statusSentence = computed<string>(() => {
  const state = run.value;
  if (state?.status === "running") {
    return state.stopping ? "Finishing…" : "Searching for a lower lid…";
  }
  if (state?.status === "error") {
    return state.failure ?? refusalSentence();
  }
  if (shown.value?.invalid) return `This packing is invalid: ${shown.value.invalid.message}`;
  return best.value
    ? endingSentence(best.value)
    : "Not packed yet. Press Pack to bring the lid down.";
});
