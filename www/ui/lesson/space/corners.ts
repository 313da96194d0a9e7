// The 24 sequences of four spheres, as the corners of a solid.
import { signal } from "@preact/signals";
import { at } from "../../../scene/picture";
import { useAnswer } from "../../sequences/answer";
import { tryOrders } from "../../sequences/attempt";
import { asGiven, type Order, radiiIn } from "../../sequences/order";
import { FOUR } from "../instances";
import { allOrders, cornerOf, distance, greatestDistance } from "./space";

const { radii } = FOUR;
/** Distances that differ by less than this are the same. */
const ROUNDING = 1e-9;

export const ORDERS = allOrders(asGiven(radii));
export const BETA = greatestDistance(radii);
export const CORNERS = ORDERS.map((order) => ({
  order,
  name: radiiIn(order, radii).join(""),
  point: cornerOf(order, radii),
}));

export function isWithin(reach: number, one: Order, other: Order): boolean {
  return distance(one, other, radii) <= reach + ROUNDING;
}

/** The corner straight across the solid, with large and small exchanged. */
export function opposite(order: Order): Order {
  return order.map((sphere) => radii.length - 1 - sphere);
}

type Pair = readonly [number, number];

export const PAIRS = ORDERS.flatMap((_, from) =>
  ORDERS.slice(0, from).map((_, to): Pair => [from, to]),
);

/** The radii rise by one, so the shortest step swaps two that differ by one. */
export const EDGES = PAIRS.filter(([from, to]) =>
  isWithin(Math.SQRT2, ORDERS[from] ?? [], ORDERS[to] ?? []),
);

/** How much the height differs within such a pair of corners, on average. */
export function averageChange(heights: readonly number[], pairs: readonly Pair[]): number {
  const changes = pairs.map(([from, to]) => Math.abs(at(heights, from) - at(heights, to)));
  return changes.reduce((sum, change) => sum + change) / pairs.length;
}

/** On a face, some of the four turns always hold the smallest spheres: 14 choices of turns. */
export const FACES = Array.from({ length: 2 ** radii.length - 2 }, (_, choice) => {
  const turns = asGiven(radii).filter((turn) => ((choice + 1) >> turn) & 1);
  return ORDERS.flatMap((order, corner) =>
    turns.every((turn) => at(order, turn) < turns.length) ? [corner] : [],
  );
});

/** The corner that the reader chose, on either of the two pages that show the solid. */
export const chosenOrder = signal(asGiven(radii));

export function useCorners() {
  return useAnswer((signal) => tryOrders(FOUR, ORDERS, signal), []);
}
