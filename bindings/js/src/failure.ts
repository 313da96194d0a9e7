// Turns whatever a call into wasm threw into words for the user.

/** Where the core's panic hook leaves its message; see `src/wasm/mod.rs`. */
const scope = globalThis as { sphereboxPanic?: string };

/** Bad input. Its message is the command's, so it spells keywords as flags. */
export class InputError extends Error {
  override readonly name = "InputError";

  /** `keyword` is the flag at fault, if that is known. `hints` say what to try, a line each. */
  constructor(
    message: string,
    readonly keyword?: string,
    readonly hints: readonly string[] = [],
  ) {
    super(message);
  }
}

export interface Failure {
  message: string;
  /** The module's memory can no longer be trusted, so its worker must be replaced. */
  fatal: boolean;
}

export function classifyFailure(error: unknown): Failure {
  const panic = scope.sphereboxPanic;
  scope.sphereboxPanic = undefined;
  if (panic !== undefined) return internalError(panic);
  // Rust aborts without a panic only when it cannot get memory; JavaScript throws a RangeError.
  const aborted = error instanceof WebAssembly.RuntimeError && /unreachable/i.test(error.message);
  if (aborted || (error instanceof RangeError && /alloc|memory/i.test(error.message))) {
    return { message: "The solver ran out of memory. Try fewer spheres or workers.", fatal: true };
  }
  // The core refuses bad input with a plain Error, or a string; any other kind is a fault.
  if (typeof error === "string") return { message: error, fatal: false };
  if (error instanceof InputError || (error instanceof Error && error.name === "Error")) {
    return { message: error.message, fatal: false };
  }
  return internalError(String(error));
}

export function describeFailure(error: unknown): string {
  return classifyFailure(error).message;
}

function internalError(detail: string): Failure {
  return { message: `The solver failed with an internal error (${detail}).`, fatal: true };
}
