// What the core says of the packing on show, or during a run of the task alone.
import { computed, effect, signal } from "@preact/signals";
import { type Judgement, solver, type Task } from "spherebox/engine";
import { task } from "./reading";
import { best, type Shown } from "./result";
import { run, status, stop } from "./run";

const last = signal<{ task: Task; result: Shown | null; judgement: Judgement } | null>(null);
const isRunning = computed(() => status.value === "running");
const settled = computed(() => (isRunning.value ? null : best.value));

/** Its bounds hold for the task, whichever packing it was given. */
export const bounds = computed(() =>
  last.value?.task === task.value ? last.value.judgement : undefined,
);

export const judgement = computed(() =>
  settled.value && last.value?.result === settled.value ? bounds.value : undefined,
);

export const bound = computed(() =>
  task.value?.sequence ? undefined : (run.value?.started?.bound ?? bounds.value?.bound),
);

async function judge(asked: Task, result: Shown | null): Promise<void> {
  const settings = { target: run.peek()?.settings.target ?? undefined };
  const findings = { request: { ...asked, settings }, packing: result?.packing, run: result?.run };
  const judgement = await solver.judge(findings);
  if (asked !== task.peek() || result !== settled.peek()) return;
  last.value = { task: asked, result, judgement };
  // No search can change a proof, so one packing is made only to be looked at.
  if (!result && asked.question === "fit" && judgement.verdict === "impossible") stop();
}

effect(() => {
  const [asked, result] = [task.value, settled.value];
  const needsBounds = isRunning.value && (asked?.question === "fit" || asked?.question === "most");
  // The packing stands without it, and the words stay blank.
  if (asked && (result || needsBounds)) judge(asked, result).catch(() => undefined);
});
