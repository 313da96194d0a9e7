// Starting and stopping the search, and what is known of the run.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import {
  type Best,
  describeFailure,
  givenSize,
  inOrderOf,
  type Progress,
  type Run,
  type RunListener,
  type RunRequest,
  type RunResult,
  type SearchEvent,
  SolverPool,
  type Started,
  scoreOf,
  solver,
  spheresOf,
  type Task,
  withSize,
} from "spherebox/engine";
import {
  currentInput,
  type Input,
  isPaperBox,
  isSameInput,
  question,
  settings,
  setup,
} from "./document";
import { notify } from "./notices";
import { lastRead, readTask, unit } from "./reading";
import { best, lastShown, liveFrame, show, shown } from "./result";
import type { RunSettings } from "./settings";
import { reducedMotion } from "./theme";
import type { Packing } from "./types";

export type Status = "idle" | "running" | "done" | "error";

export interface Improvement {
  seconds: number;
  height: number;
  count: number;
}

type Round = Extract<SearchEvent, { event: "progress" }>;

export interface RunState {
  /** Missing while the text is still being read. */
  input?: Input;
  settings: RunSettings;
  status: Exclude<Status, "idle">;
  stopping?: boolean;
  /** Why the search failed. Missing when the input was refused, which the fields explain. */
  failure?: string;
  started?: Started;
  history: readonly Improvement[];
  notes: readonly string[];
}

const NO_PROGRESS: Progress = { seconds: 0, work: 0 };
/** Each tick repaints the page, which without a graphics card takes the solver's processor. */
const TICK_SECONDS = 0.5;

const MENDED = "The file's spheres were first moved apart, with their radii unchanged.";
const DNS_STAYS = "The DNS methods stay with the paper's box, so this run is automatic.";

const pool = new SolverPool();
const lastRun = signal<RunState | null>(null);
let search: Run | undefined;
/** Counts the runs begun and dropped, so that one still waiting for its text can tell. */
let generation = 0;
let latestWork = 0;
let latestRound: Round | null = null;

/** The latest run, as long as the input is the one it was given. */
export const run = computed<RunState | null>(() => {
  const last = lastRun.value;
  return last?.input && !isSameInput(last.input, currentInput.value) ? null : last;
});

/** Apart from `run`, because it changes at every tick. */
export const progress = signal<Progress>(NO_PROGRESS);

/** The last round that a whole search has ended. */
export const lastRound = signal<Round | null>(null);

/** About how much of a pour is in. */
export const sharePoured = signal(0);

/** Whether an edit ended the last run. */
export const wasCutShort = signal(false);

/** The settings that a run of these fields gets. Those that do not apply wait until they do. */
export const settingsInForce = computed<RunSettings>(() => ({
  ...settings.value,
  ...(!isPaperBox.value && { method: "auto" }),
  ...((!isPaperBox.value || settings.value.method === "auto") && { wholeSearch: false }),
  ...(question.value !== "lowest" && { target: null }),
}));

export const status = computed<Status>(() => {
  if (run.value) return run.value.status;
  if (!shown.value) return "idle";
  return best.value ? "done" : "error";
});

/** Reads the document as it stands and packs it, in place of any run under way. */
export function pack(): Promise<void> {
  return begin(undefined);
}

/** A fill from another release may have its mix in another order, and can then only be added to. */
function isDealtOtherwise({ spheres }: Packing): boolean {
  const sequence = lastRead.peek()?.task?.sequence;
  return sequence !== undefined && spheres.some(({ radius }, index) => radius !== sequence[index]);
}

/** Searches on from the best packing, which can only get better. An invalid one is mended first. */
export async function continueRun(): Promise<void> {
  const opened = shown.peek();
  if (opened && isDealtOtherwise(opened.packing)) {
    setup.value = { ...setup.peek(), placed: { ...opened.packing, unit: unit.peek() } };
    return pack();
  }
  if (!opened?.invalid) return begin(opened?.packing);
  try {
    const task = await readTask();
    const mended = task && (await solver.mendPacking(task, opened.packing));
    if (mended && shown.peek() === opened && status.peek() !== "running")
      await begin(mended, [MENDED]);
  } catch (error) {
    if (shown.peek() === opened) notify({ kind: "error", text: describeFailure(error) });
  }
}

/** Taps the bed on show once. */
export function tap(): Promise<void> {
  return begin(best.peek()?.packing, [], { taps: 1 });
}

/** Ends the run and keeps its best packing. */
export function stop(): void {
  if (status.peek() !== "running") return;
  update({ stopping: true });
  search?.stop();
}

/** Drops the run and all that is known of it. A `failure` says why there is none. */
export function clearRun(failure?: string): void {
  drop();
  const state = { input: currentInput.peek(), settings: settings.peek(), history: [], notes: [] };
  lastRun.value = failure ? { ...state, status: "error", failure } : null;
}

async function begin(
  from: Packing | undefined,
  remarks: string[] = [],
  change: Partial<Task> = {},
): Promise<void> {
  drop();
  latestWork = 0;
  latestRound = null;
  const own = generation;
  const chosen = settingsInForce.peek();
  const notes = chosen.method === settings.peek().method ? remarks : [...remarks, DNS_STAYS];
  const fromInput = currentInput.peek();
  batch(() => {
    progress.value = NO_PROGRESS;
    lastRound.value = null;
    sharePoured.value = 0;
    lastRun.value = { settings: chosen, status: "running", history: [], notes };
  });

  const { input, task } = await readSettledInput();
  if (own !== generation) return;
  update({ input, status: task ? "running" : "error" });
  if (!task) return;

  const start = isSameInput(input, fromInput) ? from : undefined;
  // Once they fit, to go on is to look for more room.
  const isPastGoal = task.question === "fit" && start && start.height <= (givenSize(task) ?? 0);
  const least = { question: "lowest", container: withSize(task.container, undefined) } as const;
  const instance = isPastGoal ? { ...task, ...least } : task;
  const request =
    task.question === "pour"
      ? pouring({ ...task, ...change }, chosen, start)
      : { instance, settings: chosen, from: start };
  search = pool.start(request, listener(task, start !== undefined));
  if (lastRun.peek()?.stopping) search.stop();
}

/** A pour is watched at its own pace, and ends when its bed is at rest. */
function pouring(task: Task, { seed, work }: RunSettings, from: Packing | undefined): RunRequest {
  const settings = { seed, work, paced: !reducedMotion.peek() };
  return { instance: task, settings, from: from && inOrderOf(spheresOf(task), from) };
}

/** Reads again if the text changed meanwhile, so that the two always belong together. */
async function readSettledInput(): Promise<{ input: Input; task: Task | null }> {
  for (;;) {
    const input = currentInput.peek();
    const task = await readTask();
    if (isSameInput(input, currentInput.peek())) return { input, task };
  }
}

function listener(task: Task, isContinued: boolean): RunListener {
  return {
    started: (started) =>
      batch(() => {
        if (!isContinued) lastShown.value = null;
        update({ started });
      }),
    best: recordBest,
    frame: (frame) => {
      liveFrame.value = frame;
    },
    progress: tick,
    events: (events) => {
      for (const event of events) {
        if (event.event === "progress") latestRound = event;
        if (event.event === "pouring") sharePoured.value = event.share;
      }
    },
    note: ({ text }) => update({ notes: [...new Set([...(lastRun.peek()?.notes ?? []), text])] }),
    done: (result) =>
      finish({ status: "done" }, task.question === "pour" ? asGiven(task, result) : result),
    error: (failure, salvaged) => finish({ status: "error", failure }, salvaged),
  };
}

function asGiven({ radii }: Task, result: RunResult): RunResult {
  return { ...result, best: { ...result.best, packing: inOrderOf(radii, result.best.packing) } };
}

function tick({ seconds, work }: Progress): void {
  const onBeat = seconds - (seconds % TICK_SECONDS);
  latestWork = work;
  if (onBeat <= progress.peek().seconds) return;
  batch(() => {
    progress.value = { seconds: onBeat, work };
    lastRound.value = latestRound;
  });
}

function recordBest({ packing, density, seconds }: Best): void {
  const state = lastRun.peek();
  if (!state?.started) return;
  const record = { ...state.started.record, work: latestWork, seconds };
  batch(() => {
    update({
      history: [...state.history, { seconds, ...scoreOf(packing, currentInput.peek().shape) }],
    });
    show({ packing, density, origin: "run", run: record });
  });
}

function finish(outcome: Partial<RunState>, result: RunResult | undefined): void {
  search = undefined;
  batch(() => {
    liveFrame.value = null;
    update(outcome);
    if (!result) return;
    const { work, seconds, record, certificate } = result;
    const { packing, density } = result.best;
    progress.value = { seconds, work };
    show({ packing, density, origin: "run", certificate, run: record });
  });
}

function update(change: Partial<RunState>): void {
  const state = lastRun.peek();
  if (state) lastRun.value = { ...state, ...change };
}

function drop(): void {
  generation += 1;
  search?.cancel();
  search = undefined;
  liveFrame.value = null;
  wasCutShort.value = false;
}

// An edit ends the run. What it found stays with the old input, and returns if the edit is undone.
effect(() => {
  const last = lastRun.value;
  if (last?.status !== "running" || run.value) return;
  untracked(drop);
  wasCutShort.value = true;
  lastRun.value = last.history.length > 0 ? { ...last, status: "done" } : null;
});

// A packing from a link, a file or the store takes the place of the run.
effect(() => {
  const origin = lastShown.value?.shown.origin;
  if (origin === undefined || origin === "run") return;
  untracked(drop);
  lastRun.value = null;
});
