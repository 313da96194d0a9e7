import type { Problem } from "spherebox/engine";

/** The paper's instances go up to about this size, and a longer sequence cannot be read. */
export const MOST_SPHERES = 100;
const SAMPLE_SPHERES = 30;

export interface LessonInstance extends Problem {
  radii: Float64Array;
  /** How many spheres the user gave, when these are only a sample of them. */
  sampledFrom: number | null;
  allEqual: boolean;
}

/** The user's instance or, if it is too large, a model of it with the same sizes and shape. */
export function lessonInstance({ length, width, radii: given }: Problem): LessonInstance {
  const all = Float64Array.from(given);
  const allEqual = all.every((radius) => radius === all[0]);
  if (all.length <= MOST_SPHERES) return { length, width, radii: all, sampledFrom: null, allEqual };
  all.sort();
  const radii = Float64Array.from(
    { length: SAMPLE_SPHERES },
    (_, rank) => all[Math.round((rank * (all.length - 1)) / (SAMPLE_SPHERES - 1))] ?? 0,
  );
  const volume = (spheres: Float64Array): number =>
    spheres.reduce((sum, radius) => sum + radius ** 3, 0);
  const shrink = Math.min(1, Math.cbrt(volume(radii) / volume(all)));
  const side = (full: number): number =>
    Math.min(full, Math.max(2 * Math.max(...radii), Number((full * shrink).toPrecision(3))));
  return { length: side(length), width: side(width), radii, sampledFrom: all.length, allEqual };
}
