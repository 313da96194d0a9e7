// Fetches and compiles each wasm module when it is first needed, once for the page and its workers.

import initialise, { freshSeed, Rules, release } from "../generated/spherebox";
import { bytesOf } from "./bytes";
import type { CompiledModule } from "./messages";

/** `(module (func (result v128) (i8x16.splat (i32.const 0))))`, valid only where SIMD is. */
const SIMD_PROBE = new Uint8Array([
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15,
  11,
]);

const NO_SIMD =
  "This browser cannot run the solver, which needs WebAssembly with SIMD. " +
  "Chrome, Edge, Firefox and Safari have had it since 2023: please use a newer browser.";
const NOT_LOADED = "The solver could not be loaded. Check the connection and try again.";

async function compile(name: CompiledModule["name"]): Promise<CompiledModule> {
  if (typeof WebAssembly === "undefined" || !WebAssembly.validate(SIMD_PROBE)) {
    throw new Error(NO_SIMD);
  }
  try {
    // Not compileStreaming, which fails on hosts that do not know the file's media type.
    return { name, code: await WebAssembly.compile(await bytesOf(name)) };
  } catch (cause) {
    throw new Error(NOT_LOADED, { cause });
  }
}

/** Remembers a success, but not a failure, so that "try again" is true. */
function untilItSucceeds<Value>(attempt: () => Promise<Value>): () => Promise<Value> {
  let pending: Promise<Value> | undefined;
  return () => {
    pending ??= attempt().catch((error: unknown) => {
      pending = undefined;
      throw error;
    });
    return pending;
  };
}

/** Each gives a module to post to a worker, or rejects with a message for the user. */
export const coreModule = untilItSucceeds(() => compile("core"));
export const solverModule = untilItSucceeds(() => compile("solver"));
export const filesModule = untilItSucceeds(() => compile("files"));

/** Seeds and rules are on this thread, so that a run never waits behind a call to the core's worker. */
async function loadCoreHere(): Promise<void> {
  await initialise({ module_or_path: (await coreModule()).code });
}

export async function drawSeed(): Promise<number> {
  await loadCoreHere();
  return freshSeed();
}

/** The solver's release, for a run's record. */
export async function solverRelease(): Promise<string> {
  await loadCoreHere();
  return release();
}

export async function makeRules(...run: ConstructorParameters<typeof Rules>): Promise<Rules> {
  await loadCoreHere();
  return new Rules(...run);
}
