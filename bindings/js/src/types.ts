// What the rest of the page sees of a run.
import type {
  Bound,
  Certificate,
  LiveFrame as Frame,
  Method,
  Note,
  RunOptions,
  RunRecord,
  Event as SearchEvent,
  StopReason,
} from "../generated/solver";
import type { WholePacking as Packing } from "../generated/spherebox";
import type { Problem, Task } from "./task";

export type * from "../generated/types";
export type { Bound, Certificate, Frame, Method, Packing, Problem, SearchEvent, StopReason };

/** What is missing or null takes its default, which for the workers is one fewer than the cores. */
export type SolverSettings = { [Key in keyof RunOptions]?: RunOptions[Key] | null };

export interface RunRequest {
  instance: Problem | Task;
  settings: SolverSettings;
  /** A packing to go on from; the result is never worse. */
  from?: Packing | null;
}

export interface Started {
  seed: number;
  bound: Bound;
  /** The run's record as it would be if it were cut short now, but for its work and its seconds. */
  record: RunRecord;
}

/** A packing that has passed the verifier. */
export interface Best {
  packing: Packing;
  /** The same centres as x, y, z, x, y, z… in the input's order. */
  centres: Float64Array;
  density?: number;
  /** When it was reported, since the start of the run. */
  seconds: number;
}

export interface Progress {
  seconds: number;
  work: number;
}

export interface RunResult extends Started, Progress {
  best: Best;
  certificate?: Certificate;
  stopped: StopReason;
}

/** Exactly one of `done` and `error` comes last, unless the run is cancelled. */
export interface RunListener {
  started?(started: Started): void;
  /** Each is better than the one before. */
  best?(best: Best): void;
  /** Frames are made only if this is given, and only while the page is being drawn. */
  frame?(frame: Frame): void;
  progress?(progress: Progress): void;
  /** A remark of the search's for the user, such as that equal radii leave nothing to vary. */
  note?(note: Note): void;
  events?(events: SearchEvent[], worker: number): void;
  done?(result: RunResult): void;
  /** The message is for the user. `salvaged` holds the best packing, if one had been found. */
  error?(message: string, salvaged?: RunResult): void;
}

export interface Run {
  /** Ends the run promptly; `done` follows with the best packing. */
  stop(): void;
  /** Drops the run; the listener hears nothing more. */
  cancel(): void;
}
