// The page's end of one worker: sends a job's orders, and notices when the worker dies or hangs.
import type { CompiledModule, FromWorker, Order, Report, ToWorker } from "./messages";
import SolverWorker from "./worker?worker&inline";

/** Silence is counted in checks and not by the clock, so a laptop's sleep is not taken for a hang. */
const CHECK_MILLISECONDS = 1000;
/** Wasm memory never shrinks: a worker that has grown past this is not kept for the next job. */
const KEPT_MEMORY_BYTES = 64 * 2 ** 20;

const HUNG = "The solver stopped answering, and was shut down.";
const DEAD = "The solver's worker could not run. Reload the page and try again.";

let lastJob = 0;

export class Channel {
  /** Set while the worker waits for the page, and so has a right to be silent. */
  waiting = false;
  private worker?: Worker;
  private job?: { id: number; hear: (report: Report) => void };
  private watchdog?: ReturnType<typeof setInterval>;
  private silentChecks = 0;
  private memory = 0;

  /** `patience` is the number of seconds that a busy worker may stay silent. */
  constructor(private readonly patience: number) {}

  /** Begins a job, in a new worker if the last was lost. Faults arrive as a `failed` report. */
  begin(module: CompiledModule, order: Order, hear: (report: Report) => void): void {
    this.job = { id: ++lastJob, hear };
    this.worker ??= this.spawn(module);
    this.send(order);
    this.silentChecks = 0;
    clearInterval(this.watchdog);
    this.watchdog = setInterval(() => this.check(), CHECK_MILLISECONDS);
  }

  send(order: Order): void {
    if (this.job) this.worker?.postMessage({ ...order, job: this.job.id } satisfies ToWorker);
  }

  /** Ends the job; nothing more is heard of it. */
  end(): void {
    clearInterval(this.watchdog);
    this.job = undefined;
    this.waiting = false;
    if (this.memory > KEPT_MEMORY_BYTES) this.terminate();
  }

  terminate(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.memory = 0;
    this.end();
  }

  private spawn(module: CompiledModule): Worker {
    // The script is inside the page's own, so a worker can be replaced with no network.
    const worker = new SolverWorker({ name: module.name });
    const lost = () => worker === this.worker && this.fail(DEAD);
    worker.onerror = lost;
    worker.onmessageerror = lost;
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (worker === this.worker) this.receive(data);
    };
    worker.postMessage({ type: "load", module } satisfies ToWorker);
    return worker;
  }

  private receive(message: FromWorker): void {
    this.silentChecks = 0;
    this.memory = message.memory;
    // A fault ruins the worker whichever job it struck.
    if (message.type === "failed" && message.fatal) this.fail(message.message);
    else if (message.job === this.job?.id) this.job.hear(message);
  }

  private check(): void {
    this.silentChecks = this.waiting ? 0 : this.silentChecks + 1;
    if (this.silentChecks >= this.patience) this.fail(HUNG);
  }

  private fail(message: string): void {
    const { job } = this;
    this.terminate();
    job?.hear({ type: "failed", message, fatal: true });
  }
}
