// How the core reads the fields, kept up to date as they are typed in.
import { computed, effect, signal } from "@preact/signals";
import {
  core,
  describeFailure,
  type FormReading,
  files,
  type Task,
  taskOf,
} from "spherebox/engine";
import { currentInput, type Input, isPaperBox, isSameInput } from "./document";
import { shown } from "./result";
import { entriesOf } from "./setup";
import type { Instance } from "./types";

export interface Read {
  input: Input;
  problem: FormReading;
  task: Task | null;
  /** The core could not be asked, so asking again may help. */
  failed?: boolean;
}

const latest = signal<Read | null>(null);
let pending: Promise<Read> | undefined;

/** The last reading. It is a moment behind the fields, and stays meanwhile so that nothing flickers. */
export const lastRead = computed(() => latest.value);

/** Null unless all the fields are sound. Never that of other text than the packing on show. */
export const task = computed<Task | null>(() => {
  const read = latest.value;
  if (!read || (shown.value && !isSameInput(read.input, currentInput.value))) return null;
  return read.task;
});

/** The task, as long as it is the paper's. */
export const instance = computed<Instance | null>(() => {
  const { length, width } = task.value?.container ?? {};
  const radii = task.value?.radii;
  return isPaperBox.value && radii && length && width ? { length, width, radii } : null;
});

/** The radii's unit, to which the container is converted. */
export const unit = computed(() => latest.value?.problem.unit);

/** The reading of the fields as they stand when it resolves. Callers resume in their order. */
export function readFields(): Promise<Read> {
  const read = latest.peek();
  if (!pending && read && !read.failed && isSameInput(read.input, currentInput.peek())) {
    return Promise.resolve(read);
  }
  pending ??= catchUp();
  return pending;
}

export async function readTask(): Promise<Task | null> {
  return (await readFields()).task;
}

/** One call at a time, so that fast typing in a long text builds no queue. */
async function catchUp(): Promise<Read> {
  for (;;) {
    const read = await ask(currentInput.peek());
    if (!isSameInput(read.input, currentInput.peek())) continue;
    pending = undefined;
    latest.value = read;
    return read;
  }
}

async function ask(input: Input): Promise<Read> {
  try {
    // A link, or work from before the page asked, gives one unit for the radii and the container.
    const reading = { unit: input.reading.givenUnit?.toString(), ...input.reading };
    const form = { sizes: { text: input.radii }, reading, entries: entriesOf(input) };
    // JSON, XYZ and the like are read by a module that is fetched only for them.
    const problem = (await core.readForm(form)) ?? (await files.readForm(form));
    if (!problem) throw new Error("This kind of text could not be read.");
    return { input, problem, task: taskOf(problem) };
  } catch (error) {
    const errors = [{ field: "radii", message: describeFailure(error), lines: [] }];
    return { input, problem: { notes: [], alternatives: [], errors }, task: null, failed: true };
  }
}

effect(() => {
  void currentInput.value;
  void readFields();
});
