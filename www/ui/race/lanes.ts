// Two searches on one instance, each with one worker and the same seed and budget.
import { signal } from "@preact/signals";
import {
  type Best,
  type Certificate,
  type Method,
  type Problem,
  type Run,
  SolverPool,
  type SolverSettings,
  type StopReason,
  type Task,
} from "spherebox/engine";

export interface LaneState {
  running: boolean;
  seed?: number;
  best?: Best;
  certificate?: Certificate;
  points: readonly { seconds: number; height: number }[];
  seconds: number;
  work: number;
  stopped?: StopReason;
  error?: string;
}

/** Each change of the figures repaints the chart, which without a graphics card is not cheap. */
const FIGURES_MILLISECONDS = 400;

export class Lane {
  static readonly WAITING: LaneState = { running: false, points: [], seconds: 0, work: 0 };
  /** What `state` is about. */
  instance: Problem | Task | undefined;
  readonly state = signal(Lane.WAITING);
  /** The search's spheres as they are this moment; null when it is not running. */
  readonly frame = signal<ArrayLike<number> | null>(null);
  private readonly pool = new SolverPool();
  private run: Run | undefined;
  private latest = Lane.WAITING;
  private timer: ReturnType<typeof setTimeout> | undefined;

  start(instance: Problem | Task, method: Method, settings: SolverSettings): void {
    const improve = (best: Best): void => {
      const point = { seconds: best.seconds, height: best.packing.height };
      this.note({ best, points: [...this.latest.points, point] });
    };
    this.instance = instance;
    this.publish({ ...Lane.WAITING, running: true });
    this.run = this.pool.start(
      { instance, settings: { ...settings, method, workers: 1, target: null, wholeSearch: false } },
      {
        started: ({ seed }) => this.note({ seed }),
        best: improve,
        frame: ({ centres }) => {
          this.frame.value = centres;
        },
        progress: (progress) => this.note(progress),
        done: (result) => this.publish({ ...this.latest, ...result, running: false }),
        error: (error) => this.publish({ ...this.latest, error, running: false }),
      },
    );
  }

  stop(): void {
    this.run?.stop();
  }

  clear(): void {
    this.run?.cancel();
    this.publish(Lane.WAITING);
  }

  dispose(): void {
    this.clear();
    this.pool.dispose();
  }

  /** Keeps a change until the next beat, which both lanes share. */
  private note(change: Partial<LaneState>): void {
    this.latest = { ...this.latest, ...change };
    const wait = FIGURES_MILLISECONDS - (performance.now() % FIGURES_MILLISECONDS);
    this.timer ??= setTimeout(() => this.publish(this.latest), wait);
  }

  private publish(state: LaneState): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.latest = state;
    this.state.value = state;
    if (!state.running) this.frame.value = null;
  }
}
