// What the cylinder and the ball have in common.
import type { Axis, Point } from "../picture";

/** Enough that a circle which fills a screen shows no corners. */
const CIRCLE_POINTS = 120;
export const DIAMETER_SIGN = "Ø ";

export function middleOf(size: Point): Point {
  return [size[0] / 2, size[1] / 2, size[2] / 2];
}

export function moved(point: Point, direction: Point, distance: number): Point {
  return point.map((value, axis) => value + distance * direction[axis as Axis]) as Point;
}

/** A circle in the plane across an axis. */
export function circle(centre: Point, axis: Axis, radius: number): Point[] {
  return Array.from({ length: CIRCLE_POINTS }, (_, step) => {
    const angle = (2 * Math.PI * step) / CIRCLE_POINTS;
    const direction: Point = [0, 0, 0];
    direction[(axis + 1) % 3] = Math.cos(angle);
    direction[(axis + 2) % 3] = Math.sin(angle);
    return moved(centre, direction, radius);
  });
}

/** Half the chord that is `offset` from the middle of a circle. */
export function halfChord(radius: number, offset: number): number {
  return Math.sqrt(Math.max(0, radius * radius - offset * offset));
}

/** From a point out to a wall that stands `radius` from `centre`. */
export function reachFrom(centre: Point, radius: number, point: Point) {
  const apart = moved(point, centre, -1);
  const length = Math.hypot(...apart);
  const outward: Point = length > 0 ? moved([0, 0, 0], apart, 1 / length) : [1, 0, 0];
  return { outward, distance: radius - length };
}

/** The longest unbroken run of a ring's indices that pass a test, in their order round it. */
export function arcOf(passes: readonly boolean[]): number[] {
  const start = passes.findIndex((own, index) => own && !passes.at(index - 1));
  const order = passes.map((_, step) => (Math.max(start, 0) + step) % passes.length);
  return order.filter((index) => passes[index]);
}
