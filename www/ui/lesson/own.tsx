// The reader's own spheres, on which the lesson ends.
import { computed } from "@preact/signals";
import { isPaperBox, settings } from "../../state/document";
import { instance, lastRead } from "../../state/reading";
import { counted, formatNumber } from "../format";
import { TEN } from "./instances";
import { lessonInstance } from "./sample";

/** Without a seed of the user's, a whole class sees the same search: one that still gains as it shrinks. */
const CLASS_SEED = 2;

export const seed = computed(() => settings.value.seed ?? CLASS_SEED);

/** The lesson's ten stand in for spheres that it cannot take. */
export const own = computed(() => lessonInstance(instance.value ?? TEN));

/** Other spheres start a page afresh, so that no result is shown under another's input. */
export const ownKey = computed(() => `${own.value.length} ${own.value.width} ${own.value.radii}`);

export function OtherQuestion() {
  return isPaperBox.value ? null : (
    <p class="lesson-notice">
      The lesson keeps to the paper’s question: the lowest box, with walls and no gap. You asked
      another under “The box”, so it uses spheres of its own.
    </p>
  );
}

export function OwnSpheres() {
  const { length, width, radii, sampledFrom } = own.value;
  const base = `a base of ${formatNumber(length)}\u00a0×\u00a0${formatNumber(width)}`;
  if (!lastRead.value) return null;
  if (!isPaperBox.value) return <OtherQuestion />;
  if (!instance.value) {
    return (
      <p class="lesson-notice">
        Your spheres under “The box” cannot be read, so the lesson’s ten stand in.
      </p>
    );
  }
  if (!sampledFrom) {
    return (
      <p class="muted">
        These are the {counted(radii.length, "sphere")} under the tab “The box”, on {base}. You can
        put your own there.
      </p>
    );
  }
  return (
    <p class="lesson-notice">
      {counted(sampledFrom, "sphere")} are too many to follow by eye. The lesson takes{" "}
      {radii.length} of them, evenly from the smallest to the largest, on {base}.
    </p>
  );
}
