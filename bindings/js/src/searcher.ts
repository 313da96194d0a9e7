// Inside a worker: one search, worked in slices, and what it tells the page.
import { type Placement, WorkerSearch } from "../generated/solver";
import type { Report, Standing, StartOrder } from "./messages";
import { isBetter, type Score, scoreOf } from "./placement";
import { type Shape, spheresOf } from "./task";
import type { SearchEvent } from "./types";

/** How long the search runs between looks at the page's orders. */
const SLICE_SECONDS = 0.008;
/** The least time between two reports of a working search. */
const REPORT_MILLISECONDS = 100;
/** Each best costs the page time in proportion to its spheres, so large ones come less often. */
const BEST_MILLISECONDS_PER_SPHERE = 0.01;
/** The most that start-up may count as time spent, in case the wall clock was changed. */
const LONGEST_START_SECONDS = 1;

export type Send = (report: Report, transfer?: Transferable[]) => void;

export class Searcher {
  state: "working" | "trading" | "stopped" = "working";
  readonly isTimed: boolean;
  private readonly search: WorkerSearch;
  /** A traced search is replayed step by step, so none of its bests is skipped for a later one. */
  private readonly isTraced: boolean;
  private readonly bestInterval: number;
  private readonly shape?: Shape;
  private readonly events: SearchEvent[] = [];
  private reportedAt = Number.NEGATIVE_INFINITY;
  private sent?: Score;
  private sentAt = Number.NEGATIVE_INFINITY;

  constructor(
    { task, worker, from, startedAt }: StartOrder,
    private readonly send: Send,
  ) {
    const spent = Math.min(LONGEST_START_SECONDS, Math.max(0, (Date.now() - startedAt) / 1000));
    this.search = new WorkerSearch(task, worker, from, spent);
    const { settings = {} } = task;
    this.isTimed = settings.work === undefined && !settings.wholeSearch;
    this.shape = task.container.shape;
    this.isTraced = settings.trace ?? false;
    this.bestInterval = spheresOf(task).length * BEST_MILLISECONDS_PER_SPHERE;
    send({ type: "started", bound: this.search.bound(), record: this.search.record() });
  }

  work(): void {
    const { events, trading, stopped } = this.search.advance(this.isTraced ? 0 : SLICE_SECONDS);
    for (const event of events) this.events.push(event);
    this.sendFrame();
    if (trading && this.state === "trading") return;
    if (stopped) {
      this.state = "stopped";
      const certificate = this.search.certificate();
      this.report({ type: "stopped", reason: stopped, certificate, ...this.standing(true) });
    } else if (trading) {
      this.state = "trading";
      const part = this.search.takePart();
      if (part) this.report({ type: "gathering", part, ...this.standing(this.isBestDue()) });
      else this.report({ type: "trading", ...this.standing(true) });
    } else {
      this.state = "working";
      this.reportIfDue();
    }
  }

  trade(offer?: Placement): void {
    if (this.state !== "trading") return;
    this.search.trade(offer);
    this.state = "working";
  }

  gather(parts?: Float64Array[]): void {
    if (this.state !== "trading") return;
    this.search.gather(parts);
    this.state = "working";
  }

  requestFrame(): void {
    this.search.requestFrame();
  }

  stop(): void {
    // The page does not wait long for the search to wind up, so it gets the best at once.
    this.report({ type: "working", ...this.standing(this.hasImproved()) });
    this.search.stop();
    this.state = "working";
  }

  free(): void {
    this.search.free();
  }

  private hasImproved(): boolean {
    const height = this.search.bestHeight() ?? Number.POSITIVE_INFINITY;
    return isBetter({ count: this.search.bestCount(), height }, this.sent);
  }

  private isBestDue(): boolean {
    return this.hasImproved() && performance.now() - this.sentAt >= this.bestInterval;
  }

  private reportIfDue(): void {
    const now = performance.now();
    const bestIsDue = this.isBestDue();
    const isUrgent = bestIsDue && (this.isTraced || !this.sent);
    if (isUrgent || now - this.reportedAt >= REPORT_MILLISECONDS) {
      this.report({ type: "working", ...this.standing(bestIsDue) });
    }
  }

  private standing(withBest: boolean): Standing {
    const best = withBest ? this.search.best() : undefined;
    if (best) [this.sent, this.sentAt] = [scoreOf(best, this.shape), performance.now()];
    return { work: this.search.work(), best, events: this.events.splice(0) };
  }

  private report(report: Report & Standing): void {
    this.reportedAt = performance.now();
    this.send(report, report.best ? [report.best.centres.buffer] : []);
  }

  private sendFrame(): void {
    const frame = this.search.takeFrame();
    if (frame) this.send({ type: "frame", frame }, [frame.centres.buffer]);
  }
}
