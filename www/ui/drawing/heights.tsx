// Heights as colours. The spheres' own colours stand for radii, so these are of another hue.
import { clamp, mix } from "../../scene/picture";
import { formatNumber } from "../format";

export type Range = readonly [least: number, most: number];

export function rangeOf(heights: readonly number[]): Range {
  return [Math.min(...heights), Math.max(...heights)];
}

/** 0 for the lowest box and 1 for the highest. The low ones are told apart more finely. */
export function paleness(height: number, [least, most]: Range): number {
  return clamp((height - least) / (most - least || 1), 0, 1) ** 0.75;
}

/** Deep green for the lowest box, nearly white for the highest. */
export function heightColour(height: number, range: Range): string {
  const share = paleness(height, range);
  return `oklch(${mix(0.46, 0.97, share)} ${mix(0.13, 0.03, share)} ${mix(165, 120, share)})`;
}

export function HeightKey({ range }: { range: Range }) {
  const stops = [0, 0.25, 0.5, 1].map((share) => `${heightColour(share, [0, 1])} ${100 * share}%`);
  return (
    <span>
      Colour is the box’s height: low, {formatNumber(range[0], 4)}
      <span class="drawing-ramp" style={{ background: `linear-gradient(90deg, ${stops})` }} />
      high, {formatNumber(range[1], 4)}
    </span>
  );
}
