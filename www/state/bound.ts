// What is proved of the task on the page: a lower bound on its size, or an upper one on its count.
import { computed, effect, signal } from "@preact/signals";
import { type Capacity, core, type Fit, type Task } from "spherebox/engine";
import { question } from "./document";
import { task } from "./reading";
import { best } from "./result";
import { run, status } from "./run";
import type { Bound } from "./types";

const asked = signal<{ task: Task; bound?: Bound; capacity?: Capacity } | null>(null);
const known = computed(() => (asked.value?.task === task.value ? asked.value : null));

/** A run reports its bound; for a packing that was only opened, it has to be asked for. */
export const bound = computed<Bound | undefined>(() =>
  task.value?.amount ? undefined : (run.value?.started?.bound ?? known.value?.bound),
);

export const capacity = computed(() => known.value?.capacity);

/** The task, once there is a packing of it whose bound no run reports. */
const wanted = computed(() => {
  const [current, origin] = [task.value, best.value?.origin];
  if (!current || !origin) return null;
  return current.amount === "most" || (!current.amount && origin !== "run") ? current : null;
});

async function ask(task: Task): Promise<void> {
  const found = task.amount
    ? { capacity: await core.upperBound(task) }
    : { bound: await core.lowerBound(task) };
  asked.value = { task, ...found };
}

effect(() => {
  // The packing stands without it; the figure stays blank.
  if (wanted.value) ask(wanted.value).catch(() => undefined);
});

const judged = signal<{ task: Task; found: number; fit?: Fit } | null>(null);

/** The least size found, once a search for a fit is over. */
const found = computed(() =>
  question.value === "fit" && status.value !== "running" ? best.value?.packing.height : undefined,
);

/** Whether the spheres fit the whole container, as the core judges it. */
export const fit = computed(() => {
  const last = judged.value;
  return last?.task === task.value && last.found === found.value ? last.fit : undefined;
});

async function judge(task: Task, found: number): Promise<void> {
  judged.value = { task, found, fit: await core.judgeFit(task, found) };
}

effect(() => {
  if (task.value && found.value) judge(task.value, found.value).catch(() => undefined);
});
