// Generate opens from above the Radii field, and from a distribution that the field holds.
import { signal } from "@preact/signals";

export const isGenerating = signal(false);

export function openGenerate(): void {
  isGenerating.value = true;
}

export function closeGenerate(): void {
  isGenerating.value = false;
}
