import type { FieldError } from "spherebox/engine";
import { lastRead } from "../../state/reading";
import { run } from "../../state/run";
import { isFill } from "../../state/setup";

/** A field's error. That it is not ready is no error until the user tries to pack. */
export function errorOf(field: FieldError["field"]): FieldError | undefined {
  const read = lastRead.value;
  if (!read) return undefined;
  const isRefused = run.value?.status === "error" && !run.value.failure;
  const isEmpty = field !== "placed" && read.input[field].trim() === "";
  const awaitsUse = field === "radii" && read.problem.grading && !isFill(read.input);
  if ((isEmpty || awaitsUse) && !isRefused) return undefined;
  return read.problem.errors.find((error) => error.field === field);
}
