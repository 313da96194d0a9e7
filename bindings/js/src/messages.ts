// What crosses between the page and its workers. Every message names its job, a run or a call, so
// that a late one from an old job is dropped.
import type { Placement, RunRecord } from "../generated/solver";
import type { Failure } from "./failure";
import type { Task } from "./task";
import type { Bound, Certificate, Frame, SearchEvent, StopReason } from "./types";

/** The core reads the fields and links, and `files` all else; the solver packs. A worker holds one. */
export interface CompiledModule {
  name: "core" | "solver" | "files";
  code: WebAssembly.Module;
}

export interface StartOrder {
  /** With its settings. */
  task: Task;
  worker: number;
  from?: Placement;
  /** `Date.now()` at the start of the run, so that a worker's own start-up counts as time spent. */
  startedAt: number;
}

export type Order =
  | ({ type: "start" } & StartOrder)
  | { type: "trade"; offer?: Placement }
  | { type: "gather"; parts?: Float64Array[] }
  | { type: "frame" }
  | { type: "stop" }
  | { type: "cancel" }
  | { type: "call"; name: string; parameters: unknown[] };

/** Where a search stands. A working one sends this often, which also shows that it is alive. */
export interface Standing {
  work: number;
  /** The worker's best, when the page may not have it yet. */
  best?: Placement;
  events: SearchEvent[];
}

export type Report =
  | { type: "started"; bound: Bound; record: RunRecord }
  | ({ type: "working" } & Standing)
  | ({ type: "trading" } & Standing)
  | ({ type: "gathering"; part: Float64Array } & Standing)
  | ({ type: "stopped"; reason: StopReason; certificate?: Certificate } & Standing)
  | { type: "frame"; frame: Frame }
  | { type: "returned"; value: unknown }
  | ({ type: "failed" } & Failure);

export type ToWorker = { type: "load"; module: CompiledModule } | (Order & { job: number });

/** `memory` is the size of the worker's wasm memory in bytes. */
export type FromWorker = Report & { job: number; memory: number };
