// The copies of a periodic cell's spheres that lie next to it.
import type { Still } from "./glide";
import { type Arrangement, at, type Point, pointAt, sizeOf } from "./picture";
import { shapeOf, wrapsAlong } from "./shapes";

/** Images are drawn out to this many of the largest radii from the cell: the next layer. */
const SHELL_RADII = 2;

/** Every shift by at most one period along the periodic axes, none at all being the first. */
export function nearImages(arrangement: Arrangement): Point[] {
  const steps = (axis: number) => (wrapsAlong(arrangement, axis) ? [0, -1, 1] : [0]);
  return steps(0).flatMap((x) => steps(1).flatMap((y) => steps(2).map((z): Point => [x, y, z])));
}

export function shifted(point: Point, image: Point, size: Point): Point {
  // A period is unknown, and so not a number, only along an axis that does not repeat.
  const along = (axis: 0 | 1 | 2) => point[axis] + (image[axis] && image[axis] * size[axis]);
  return [along(0), along(1), along(2)];
}

/** Points that bound the container and whatever may reach out of it through a periodic face. */
export function hullOf(still: Still, largest: number, withImages: boolean): Point[] {
  const reach = largest * (withImages ? SHELL_RADII + 0.5 : 0.5);
  const margins = [0, 1, 2].map((axis) => (wrapsAlong(still, axis) ? reach : 0));
  const size = [still.length, still.width, still.ceiling];
  const grown = size.map((side, axis) => side + 2 * at(margins, axis)) as Point;
  const hull = shapeOf(still).hull(grown);
  return hull.map((point) => point.map((value, axis) => value - at(margins, axis)) as Point);
}

/** The same spheres, followed by those of their images that lie in a shell round the cell. */
export function withImages(still: Still, largest: number): Still {
  const [size, shell] = [sizeOf(still), SHELL_RADII * largest];
  const [radii, centres] = [Array.from(still.radii), Array.from(still.centres)];
  const isInShell = (value: number, axis: number) =>
    !wrapsAlong(still, axis) || (value > -shell && value < at(size, axis) + shell);
  for (const image of nearImages(still).slice(1)) {
    for (let sphere = 0; sphere < still.radii.length; sphere++) {
      const centre = shifted(pointAt(still.centres, sphere), image, size);
      if (!centre.every(isInShell)) continue;
      radii.push(at(still.radii, sphere));
      centres.push(...centre);
    }
  }
  return { ...still, radii, centres };
}

/** The same spheres, followed by those that are part of the container. */
export function withFixed(still: Still): Still {
  const { fixed } = shapeOf(still);
  if (!fixed?.length) return still;
  const radii = Array.from(still.radii).concat(fixed.filter((_, index) => index % 4 === 3));
  const centres = Array.from(still.centres).concat(fixed.filter((_, index) => index % 4 < 3));
  return { ...still, radii, centres, fixed: fixed.length / 4 };
}
