import { at } from "../../scene/picture";

/** A sequence of spheres, by their indices. */
export type Order = readonly number[];

export function moved(order: Order, from: number, to: number): Order {
  return order.toSpliced(from, 1).toSpliced(to, 0, ...order.slice(from, from + 1));
}

export function sortedBy(order: Order, key: (sphere: number) => number): Order {
  const keys = new Map(order.map((sphere) => [sphere, key(sphere)]));
  return order.toSorted((first, second) => (keys.get(first) ?? 0) - (keys.get(second) ?? 0));
}

export function swapped(order: Order, one: number, other: number): Order {
  return order.with(one, at(order, other)).with(other, at(order, one));
}

export function asGiven(radii: ArrayLike<number>): Order {
  return Array.from(radii, (_, sphere) => sphere);
}

/** The order as the paper's point: its radii in turn. */
export function radiiIn(order: Order, radii: ArrayLike<number>): number[] {
  return order.map((sphere) => at(radii, sphere));
}

/** Numbers between 0 and 1, the same on every device: Park and Miller's generator. */
export function seededRandom(seed: number): () => number {
  const [multiplier, modulus] = [48_271, 2 ** 31 - 1];
  let state = 1 + (seed % (modulus - 1));
  const next = (): number => {
    state = (state * multiplier) % modulus;
    return state / modulus;
  };
  // A small seed's first numbers are small too.
  next();
  next();
  return next;
}

export function drawOrders(radii: ArrayLike<number>, count: number, seed: number): Order[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => sortedBy(asGiven(radii), random));
}
