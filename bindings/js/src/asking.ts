// A question, from its keywords to its answer, over the same pool of workers that the page uses.
import type { FormInput, FormReading, Note, RunRecord } from "../generated/types";
import { Answer } from "./answer";
import { core, files, solver } from "./calls";
import { AbortError, MissedGoalError } from "./errors";
import { InputError } from "./failure";
import { withPool } from "./lending";
import type { SolverPool } from "./pool";
import { formOf, type Sizes } from "./spelling";
import { type Task, taskOf } from "./task";
import type { Best, RunResult } from "./types";

/** How a search stands. */
export interface Progress {
  /** How much of a budget of seconds or work is spent, from 0 to 1. */
  share: number;
  seconds: number;
  /** The free size of the best packing so far. */
  size?: number;
  /** Its number of spheres. */
  count?: number;
}

/** What every question takes beside its keywords. */
export interface Asking {
  /** The spheres or their distribution, unless `radii`, `diameters` or another keyword has them. */
  sizes?: Sizes;
  /** With `false`, an answer that misses its goal is returned. Otherwise it is in the error. */
  strict?: boolean;
  /** Called several times a second. */
  progress?: (progress: Progress) => void;
  /** Ends the search. The `AbortError` has the best answer so far. */
  signal?: AbortSignal;
}

interface Findings {
  result?: RunResult;
  notes: Note[];
}

export async function ask(verb: string, options: Asking): Promise<Answer> {
  const { sizes, strict = true, progress, signal, ...keywords } = options;
  const reading = await read({ ...(await formOf(verb, sizes, keywords)), verb });
  const unseeded = taskOf(reading) as Task;
  // This refuses what is left to refuse, draws a seed, and gives what the bounds alone say.
  const unsearched = await solver.conclude({ request: unseeded });
  const { request, judgement } = unsearched;
  const task = { ...unseeded, settings: request.settings };
  const isRuledOut = task.question === "fit" && judgement.verdict === "impossible";
  const { result, notes } = isRuledOut
    ? { result: undefined, notes: [] }
    : await withPool((pool) => search(pool, task, options), signal);

  const found = result && { packing: result.best.packing, certificate: result.certificate };
  const data = result
    ? await solver.conclude({ request, ...found, run: result.record })
    : unsearched;
  const all = [...reading.notes, ...unsearched.notes, ...notes, ...data.notes];
  data.notes = [...new Map(all.map((note) => [note.text, note])).values()];
  const answer = new Answer(data, await solver.isMissed(data.judgement.verdict));
  if (signal?.aborted) throw new AbortError(signal.reason, answer);
  if (strict && answer.isMissed) throw new MissedGoalError(answer);
  return answer;
}

/** The core is the smaller module, so it is tried on all but files. */
async function read(form: FormInput): Promise<FormReading> {
  const values = [form.sizes, ...form.entries.map(([, value]) => value)];
  const hasFile = values.some((value) => value && "file" in value);
  const reading = (!hasFile && (await core.readForm(form))) || (await files.readForm(form));
  if (!reading) throw new Error("The module for files read nothing.");
  const [error] = reading.errors;
  if (!error) return reading;
  const [message = error.message, ...hints] = error.lines;
  throw new InputError(message, error.field, hints);
}

function search(pool: SolverPool, task: Task, { progress, signal }: Asking): Promise<Findings> {
  const notes: Note[] = [];
  let best: Best | undefined;
  let budget: RunRecord["budget"];
  let stop = () => {};
  return new Promise<Findings>((resolve, reject) => {
    // The page's default is most of the cores, and the keyword's is one.
    const settings = { workers: 1, ...task.settings };
    const run = pool.start(
      { instance: task, settings },
      {
        started: ({ record }) => (budget = record.budget),
        best: (better) => (best = better),
        note: (note) => notes.push(note),
        progress({ seconds, work }) {
          const share = Math.min(1, shareOf(budget, seconds, work));
          const { height: size, spheres } = best?.packing ?? {};
          try {
            progress?.({ share, seconds, size, count: spheres?.length });
          } catch (error) {
            run.cancel();
            reject(error);
          }
        },
        done: (result) => resolve({ result, notes }),
        error(text, result) {
          if (result) resolve({ result, notes: [...notes, { kind: "fault", text }] });
          else reject(new Error(text));
        },
      },
    );
    stop = () => run.stop();
    signal?.addEventListener("abort", stop);
    if (signal?.aborted) stop();
  }).finally(() => signal?.removeEventListener("abort", stop));
}

function shareOf(budget: RunRecord["budget"], seconds: number, work: number): number {
  if (typeof budget !== "object") return 0;
  return "work" in budget ? work / budget.work : seconds / budget.seconds;
}
