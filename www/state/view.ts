// Which view is open, and how much of the page surrounds it.
import { computed, signal } from "@preact/signals";

export const VIEWS = [
  "box",
  "figures",
  "lesson",
  "race",
  "beds",
  "class",
  "challenge",
  "board",
] as const;
export type View = (typeof VIEWS)[number];

export const view = signal<View>("box");
/** The place within the view, such as a step of the lesson. Empty for its start. */
export const place = signal("");
/** A bare view for another page's iframe: no header, no form, nothing saved. */
export const embedded = signal(false);
/** Large figures and no form, for a projector. */
export const presenting = signal(false);
/** The form is left out. */
export const isBare = computed(() => embedded.value || presenting.value);
/** Takes a picture of the main viewer, while that is on the page. */
export const mainViewer = signal<{ capture(): Promise<Blob> } | null>(null);
