// What is proved of the task on the page: a lower bound on its size, or an upper one on its count.
import { computed, effect, signal } from "@preact/signals";
import type { Capacity } from "../generated/spherebox";
import { core, type Task } from "../solver";
import { task } from "./reading";
import { best } from "./result";
import { run } from "./run";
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
