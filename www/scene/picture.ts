// What a stage is asked to show. Lengths are in the user's units, with z up.
import type { Shape } from "./shapes/shape";

export type Axis = 0 | 1 | 2;
export type Point = [x: number, y: number, z: number];

/** Each wall's axis, and whether it stands at the far end of that axis. */
export const WALLS = {
  left: { axis: 0, far: false },
  right: { axis: 0, far: true },
  front: { axis: 1, far: false },
  back: { axis: 1, far: true },
  floor: { axis: 2, far: false },
  lid: { axis: 2, far: true },
} as const;
export type Wall = keyof typeof WALLS;

export type ShapeName = "box" | "carton" | "cube" | "cylinder" | "ball" | "vessel" | "mesh";

/** A container apart from its sizes. */
export interface Vessel {
  shape: ShapeName;
  /** Whether it repeats along x, y and z. */
  wraps: readonly boolean[];
  gap: number;
  /** In place of its shape's own, if it has further walls. */
  drawing?: Shape | undefined;
}

/** A sphere's copy, so many periods away along x, y and z. */
export interface Image {
  sphere: number;
  image: Point;
}

/** Something a sphere can touch: another sphere, by its index, an image of one, or a wall. */
export type Surface = number | Image | Wall | "curved";

export interface Forces {
  contacts: readonly { sphere: number; surface: Surface; force: number }[];
  rattlers: readonly number[];
}

/** One sphere and what it touches. */
export interface Spotlight {
  sphere: number;
  touches: readonly Surface[];
}

/** A plane across an axis, at a share of the box's extent along it. */
export interface Cut {
  axis: Axis;
  share: number;
}

export interface Arrangement {
  /** By default a walled box with no gap. The sizes are those of its bounding box. */
  vessel?: Vessel | undefined;
  length: number;
  width: number;
  radii: ArrayLike<number>;
  /** x, y and z of each sphere; NaN for one that is not placed yet. */
  centres: ArrayLike<number>;
  /** The lid's height, or null for an open box. */
  lid: number | null;
}

export interface Picture extends Arrangement {
  /** The height to leave room for, so that several pictures share one scale. */
  headroom?: number | undefined;
  /** Whether a solver is competing for the processor. */
  busy?: boolean | undefined;
  /** The centres are those of spheres in motion, so there is nothing to glide between. */
  falling?: boolean | undefined;
  unit?: string | undefined;
  cut?: Cut | null | undefined;
  forces?: Forces | null | undefined;
  /** Whether to draw the images round a periodic cell. */
  images?: boolean | undefined;
  /** A height that the spheres are asked to stay under. */
  limit?: number | undefined;
  marked?: ArrayLike<number> | undefined;
  spotlight?: Spotlight | null | undefined;
}

/** Reads an element that the caller knows to be there. */
export function at(values: ArrayLike<number>, index: number): number {
  return values[index] as number;
}

export function pointAt(values: ArrayLike<number>, index: number): Point {
  return [at(values, 3 * index), at(values, 3 * index + 1), at(values, 3 * index + 2)];
}

/** The bounding box. An open one reaches as high as the picture does. */
export function sizeOf(box: Arrangement & { ceiling?: number }): Point {
  return [box.length, box.width, box.lid ?? box.ceiling ?? Number.POSITIVE_INFINITY];
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

export function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

/** The top of the highest placed sphere. */
export function topOf({ radii, centres }: Pick<Arrangement, "radii" | "centres">): number {
  let top = 0;
  for (let sphere = 0; sphere < radii.length; sphere++) {
    const reach = at(centres, 3 * sphere + 2) + at(radii, sphere);
    if (reach > top && Number.isFinite(reach)) top = reach;
  }
  return top;
}

/** A length to a few figures, in exponent form where plain digits would be hard to read. */
export function figure(value: number, digits = 5): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
}
