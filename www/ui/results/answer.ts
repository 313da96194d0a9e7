// The answer to any question but the paper's, whose answer is a size alone.
import { computed } from "@preact/signals";
import type { Verdict } from "spherebox/engine";
import { question } from "../../state/document";
import { judgement } from "../../state/judgement";
import { best } from "../../state/result";
import { status } from "../../state/run";
import { counted } from "../format";

export interface Answer {
  /** For tests and styles. */
  verdict: Verdict | "searching";
  sentence: string;
  /** What it rests on, or leaves open. */
  detail?: string;
}

function soFar(): string {
  if (question.value === "pour")
    return status.value === "running" ? "The bed is not yet at rest." : "";
  const count = best.value?.packing.spheres.length;
  if (!count) return status.value === "running" ? "Searching…" : "";
  return question.value === "fit" ? "Looking for a fit…" : `${counted(count, "sphere")} so far.`;
}

export const answer = computed<Answer | undefined>(() => {
  if (question.value === "lowest") return undefined;
  return judgement.value ?? { verdict: "searching", sentence: soFar() };
});
