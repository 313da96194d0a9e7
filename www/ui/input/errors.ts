import type { FieldError } from "spherebox/engine";
import type { Input } from "../../state/document";
import { lastRead } from "../../state/reading";
import { run } from "../../state/run";
import { isFill } from "../../state/setup";

export function isEmpty(input: Input, field: string): boolean {
  const text: unknown = Reflect.get(input, field);
  return typeof text === "string" && text.trim() === "";
}

/** A field's error. That it is not ready is no error until the user tries to pack. */
export function errorOf(field: FieldError["field"]): FieldError | undefined {
  const read = lastRead.value;
  if (!read) return undefined;
  const isRefused = run.value?.status === "error" && !run.value.failure;
  const awaitsUse = field === "radii" && read.problem.distribution && !isFill(read.input);
  if ((isEmpty(read.input, field) || awaitsUse) && !isRefused) return undefined;
  return read.problem.errors.find((error) => error.field === field);
}
