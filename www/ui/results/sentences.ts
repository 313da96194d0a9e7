// The page's words for how a run stands.
import { computed } from "@preact/signals";
import { leastName, leastOf } from "spherebox/engine";
import { question, setup } from "../../state/document";
import { judgement } from "../../state/judgement";
import { lastRead, unit } from "../../state/reading";
import { best, type Shown, shown } from "../../state/result";
import { lastRound, run, wasCutShort } from "../../state/run";
import { isBare } from "../../state/view";
import { formatNumber, withUnit } from "../format";

const shape = computed(() => setup.value.shape);
/** The size that the search makes least. */
export const sizeName = computed(() => leastName(shape.value));
/** That size, of the best packing. */
export const bestSize = computed(() =>
  best.value ? leastOf(shape.value, best.value.packing) : undefined,
);
export const sizeUnit = computed(() =>
  unit.value && sizeName.value === "volume" ? `${unit.value}³` : unit.value,
);
/** A container with a height has a lid to lower; the others shrink all round. */
export const hasLid = computed(
  () => sizeName.value === "height" && !setup.value.periodic?.includes("z"),
);
export const lower = computed(() => (sizeName.value === "height" ? "lower" : "smaller"));

function searching(): string {
  if (lastRound.value) {
    const { round, radius_over_beta: radius } = lastRound.value;
    return `Round ${round + 1}: the radius is ${formatNumber(100 * radius, 2)} % of β…`;
  }
  if (question.value === "fit") return "Searching…";
  if (question.value === "pour") return "Pouring…";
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

function endingSentence({ origin }: Shown): string {
  if (origin !== "run" || !judgement.value) return ORIGINS[origin];
  return (question.value === "lowest" && judgement.value.sentence) || judgement.value.ending;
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
