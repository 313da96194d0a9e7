// Inside a worker: carries out the page's orders, and keeps the search going between them.

import * as files from "../generated/files";
import * as solver from "../generated/solver";
import * as core from "../generated/spherebox";
import { classifyFailure } from "./failure";
import type { CompiledModule, FromWorker, Order, Report, ToWorker } from "./messages";
import { Searcher, type Send } from "./searcher";

const CLOCK_CHECK_MILLISECONDS = 10;

export interface Surroundings {
  post(message: FromWorker, transfer: Transferable[]): void;
  /** Runs a task once the messages that are waiting have been handled. */
  defer(task: () => void): void;
}

type Export = (...parameters: unknown[]) => unknown;

/** Returns the handler of the worker's messages. */
export function createHost({ post, defer }: Surroundings): (message: ToWorker) => void {
  let module: CompiledModule;
  let memory: WebAssembly.Memory | undefined;
  let current: { job: number; searcher: Searcher } | undefined;
  let scheduled = false;
  let clockCheck: ReturnType<typeof setTimeout> | undefined;

  const sender = (job: number): Send => {
    return (report: Report, transfer = []) =>
      post({ ...report, job, memory: memory?.buffer.byteLength ?? 0 }, transfer);
  };

  function drop(): void {
    current?.searcher.free();
    current = undefined;
  }

  function attempt(job: number, action: () => void): void {
    try {
      action();
      if (current?.searcher.state === "stopped") drop();
    } catch (error) {
      const failure = classifyFailure(error);
      // After a panic the search cannot even be freed; the page replaces the whole worker.
      if (failure.fatal) current = undefined;
      else if (current?.job === job) drop();
      sender(job)({ type: "failed", ...failure });
    }
    schedule();
  }

  function schedule(): void {
    clearTimeout(clockCheck);
    if (current?.searcher.state === "working" && !scheduled) {
      scheduled = true;
      defer(() => {
        scheduled = false;
        if (current?.searcher.state === "working") work();
      });
    } else if (current?.searcher.state === "trading" && current.searcher.isTimed) {
      // Only a step tells the search the time, which may run out as it waits for the others.
      clockCheck = setTimeout(work, CLOCK_CHECK_MILLISECONDS);
    }
  }

  function work(): void {
    if (current) attempt(current.job, () => current?.searcher.work());
  }

  function obey(job: number, order: Order): void {
    const bindings = { core, solver, files }[module.name];
    memory ??= bindings.initSync({ module: module.code }).memory;
    if (order.type === "call") {
      const called = Reflect.get(bindings, order.name) as Export;
      const value = called(...order.parameters);
      sender(job)({ type: "returned", value }, ArrayBuffer.isView(value) ? [value.buffer] : []);
    } else if (order.type === "start") {
      drop();
      current = { job, searcher: new Searcher(order, sender(job)) };
    } else if (current?.job === job) {
      if (order.type === "trade") current.searcher.trade(order.offer);
      else if (order.type === "gather") current.searcher.gather(order.parts);
      else if (order.type === "frame") current.searcher.requestFrame();
      else if (order.type === "stop") current.searcher.stop();
      else drop();
    }
  }

  return (message) => {
    if (message.type === "load") module = message.module;
    else attempt(message.job, () => obey(message.job, message));
  };
}
