// The packing on show. Each is tied to the input it came from, and is hidden under any other.
import { computed, signal } from "@preact/signals";
import { currentInput, type Input, isSameInput, setInput } from "./document";
import type { Certificate, Packing, RunRecord } from "./types";

export interface Shown {
  packing: Packing;
  origin: "run" | "link" | "file" | "saved";
  /** Present only for someone else's invalid packing: the verifier's words, and whom to mark. */
  invalid?: { message: string; offenders: readonly number[] };
  /** Known of a run's packing before it is judged. */
  density?: number;
  certificate?: Certificate;
  run?: RunRecord;
}

/** The search's spheres as they are this moment. They may overlap. */
export interface LiveFrame {
  centres: Float32Array;
  /** A carton's length and width. */
  base?: [number, number];
  height: number;
}

/** The packing last shown, even when the input has since been edited. */
export const lastShown = signal<{ input: Input; shown: Shown } | null>(null);

/** What the viewer draws. */
export const shown = computed<Shown | null>(() => {
  const last = lastShown.value;
  return last && isSameInput(last.input, currentInput.value) ? last.shown : null;
});

/** The verified best packing of the current input: the only thing to share, save or export. */
export const best = computed<Shown | null>(() => {
  const current = shown.value;
  return current && !current.invalid ? current : null;
});

/** Set only during a run. */
export const liveFrame = signal<LiveFrame | null>(null);

/** Shows a packing under the input as it stands: load the document first. */
export function show(next: Shown): void {
  lastShown.value = { input: currentInput.peek(), shown: next };
}

/** Undoes the edits that hid the last packing. */
export function restoreLastShown(): void {
  const last = lastShown.peek();
  if (last) setInput(last.input);
}
