// Sequences as points: each is its radii in order.
import { at, type Point } from "../../../scene/picture";
import { asGiven, type Order, radiiIn, sortedBy } from "../../sequences/order";

export function distance(one: Order, other: Order, radii: ArrayLike<number>): number {
  const theirs = radiiIn(other, radii);
  return Math.hypot(...radiiIn(one, radii).map((radius, place) => radius - at(theirs, place)));
}

/** β: the distance from the ascending order to the descending one, which is the greatest. */
export function greatestDistance(radii: ArrayLike<number>): number {
  const ascending = sortedBy(asGiven(radii), (sphere) => at(radii, sphere));
  return distance(ascending, ascending.toReversed(), radii);
}

export function allOrders(spheres: Order): Order[] {
  if (spheres.length < 2) return [spheres];
  return spheres.flatMap((first, place) =>
    allOrders(spheres.toSpliced(place, 1)).map((rest) => [first, ...rest]),
  );
}

/** Four radii always have the same sum, so three axes hold their orders with no distance changed. */
export function cornerOf(order: Order, radii: ArrayLike<number>): Point {
  const [a, b, c, d] = radiiIn(order, radii) as [number, number, number, number];
  return [(a + b - c - d) / 2, (a - b + c - d) / 2, (a - b - c + d) / 2];
}
