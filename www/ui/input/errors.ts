import type { FieldError } from "../../generated/spherebox";
import { lastRead } from "../../state/reading";
import { run } from "../../state/run";

/** A field's error. That it is empty is no error until the user tries to pack. */
export function errorOf(field: FieldError["field"]): FieldError | undefined {
  const read = lastRead.value;
  const isRefused = run.value?.status === "error" && !run.value.failure;
  if (!read || (field !== "placed" && read.input[field].trim() === "" && !isRefused))
    return undefined;
  return read.problem.errors.find((error) => error.field === field);
}
