// Calls the modules' stateless exports in a worker, so that a large input never freezes the page.

import type * as filesExports from "../generated/files";
import type * as solverExports from "../generated/solver";
import type * as coreExports from "../generated/spherebox";
import { Channel } from "./channel";
import { InputError } from "./failure";
import type { CompiledModule } from "./messages";
import { coreModule, filesModule, solverModule } from "./module";

/** A call says nothing until it returns, and the largest inputs take some seconds. */
const PATIENCE_SECONDS = 60;
/** What the core says of a mesh, whose code it is spared. */
const NEEDS_FILES = "for the module of files";

type Remote<Exports> = {
  [Name in Exclude<keyof Exports, "default" | "initSync">]: Exports[Name] extends (
    ...parameters: infer Parameters
  ) => infer Value
    ? (...parameters: Parameters) => Promise<Value>
    : never;
};

/**
 * `await exports.name(…)` for each export. A failure rejects with a message for the user. The `deputy`
 * takes the calls that the module passes on.
 */
function remote<Exports>(load: () => Promise<CompiledModule>, deputy?: object): Remote<Exports> {
  const channel = new Channel(PATIENCE_SECONDS);
  let queue: Promise<unknown> = Promise.resolve();

  async function call(name: string, parameters: unknown[]): Promise<unknown> {
    const module = await load();
    return new Promise((resolve, reject) => {
      channel.begin(module, { type: "call", name, parameters }, (report) => {
        channel.end();
        if (report.type === "returned") resolve(report.value);
        else if (report.type === "failed")
          reject(new (report.fatal ? Error : InputError)(report.message));
      });
    });
  }

  /** One call at a time, so that a fault takes down only the call that caused it. */
  function enqueue(name: string, parameters: unknown[]): Promise<unknown> {
    const result = queue.then(() => call(name, parameters));
    queue = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  }

  return new Proxy({} as Remote<Exports>, {
    get:
      (_, name: string) =>
      (...parameters: unknown[]) =>
        enqueue(name, parameters).catch((error: Error) => {
          if (!deputy || !error.message.includes(NEEDS_FILES)) throw error;
          return Reflect.get(deputy, name)(...parameters);
        }),
  });
}

export const files = remote<typeof filesExports>(filesModule);
export const core = remote<typeof coreExports>(coreModule, files);
export const solver = remote<typeof solverExports>(solverModule);
