// What the package's functions reject with, beside a plain `Error` for a fault of the solver's own.
import type { Answer } from "./answer";

/** The spheres were not fitted, or the bed is not the one that was asked for. */
export class MissedGoalError extends Error {
  override readonly name = "MissedGoalError";

  /** `answer` is the best that was found. */
  constructor(readonly answer: Answer) {
    super(answer.summary.join("; "));
  }
}

/** The call's signal was aborted. Its `cause` is the signal's reason. */
export class AbortError extends Error {
  override readonly name = "AbortError";

  /** `answer` is the best so far, if the search had begun. */
  constructor(
    cause: unknown,
    readonly answer?: Answer,
  ) {
    super("The search was aborted.", { cause });
  }
}
