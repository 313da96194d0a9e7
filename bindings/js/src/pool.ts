// The workers of a run, kept from one run to the next.
import { Channel } from "./channel";
import { Coordinator } from "./coordinator";
import { describeFailure } from "./failure";
import { drawSeed, makeRules, solverModule } from "./module";
import { coreCount } from "./platform";
import { asTask, spheresOf } from "./task";
import type { Run, RunListener, RunOptions, RunRequest, SolverSettings } from "./types";

/** The most workers that a run may ask for. Each has a wasm memory of its own. */
export const MAX_WORKERS = 64;
const MOST_DEFAULT_WORKERS = 8;
/** A working search reports ten times a second; this leaves room for a very busy machine. */
const PATIENCE_SECONDS = 15;

/** One fewer than the cores, so that the page itself keeps one. */
export function defaultWorkers(): number {
  return Math.min(MOST_DEFAULT_WORKERS, Math.max(1, coreCount() - 1));
}

async function withDefaults(chosen: SolverSettings): Promise<RunOptions & { workers: number }> {
  const workers = chosen.workers ?? defaultWorkers();
  if (!Number.isInteger(workers) || workers < 1 || workers > MAX_WORKERS) {
    throw new Error(`workers must be a whole number from 1 to ${MAX_WORKERS}`);
  }
  const given = Object.entries(chosen).filter(([, value]) => value !== null && value !== undefined);
  return { ...Object.fromEntries(given), workers, seed: chosen.seed ?? (await drawSeed()) };
}

/** Runs one search at a time. Pools are independent of each other. */
export class SolverPool {
  private readonly channels: Channel[] = [];
  private current?: Run;

  /** Starts a run, and cancels any that is under way. */
  start(request: RunRequest, listener: RunListener): Run {
    this.current?.cancel();
    let coordinator: Coordinator | undefined;
    let wish: "go" | "stop" | "cancel" = "go";

    // A pour is one simulation, which workers cannot share.
    const isPour = asTask(request.instance).question === "pour";

    const begin = async () => {
      const [module, settings] = await Promise.all([
        solverModule(),
        withDefaults(isPour ? { ...request.settings, workers: 1 } : request.settings),
      ]);
      const spheres = spheresOf(asTask(request.instance)).length;
      // A whole search repeats, and so goes by the rules of work without end.
      const work = settings.wholeSearch ? Number.MAX_SAFE_INTEGER : settings.work;
      const rules = await makeRules(settings.workers, work, spheres);
      if (wish === "cancel") return;
      const channels = this.resize(rules.workers());
      coordinator = new Coordinator(request, settings, rules, channels, listener);
      coordinator.begin(module);
      if (wish === "stop") coordinator.stop();
    };
    begin().catch((error: unknown) => {
      coordinator?.cancel();
      if (wish !== "cancel") listener.error?.(describeFailure(error));
    });

    this.current = {
      stop() {
        if (wish === "go") wish = "stop";
        coordinator?.stop();
      },
      cancel() {
        wish = "cancel";
        coordinator?.cancel();
      },
    };
    return this.current;
  }

  /** Cancels any run and ends the workers. */
  dispose(): void {
    this.current?.cancel();
    this.resize(0);
  }

  private resize(count: number): Channel[] {
    for (const spare of this.channels.splice(count)) spare.terminate();
    while (this.channels.length < count) this.channels.push(new Channel(PATIENCE_SECONDS));
    return this.channels;
  }
}
