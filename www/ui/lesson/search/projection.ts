// A flat map of points that have as many coordinates as there are spheres.
import { at } from "../../../scene/picture";
import { seededRandom } from "../../sequences/order";

type Vector = readonly number[];

const ITERATIONS = 40;
/** A trace of a random direction, which decides an axis where the points leave it open. */
const TIE_BREAK = 1e-9;

function dot(one: Vector, other: Vector): number {
  return one.reduce((sum, value, index) => sum + value * at(other, index), 0);
}

function plus(one: Vector, times: number, other: Vector): Vector {
  return one.map((value, index) => value + times * at(other, index));
}

/** The unit vector along which the points vary most, at right angles to the axes `taken`. */
function widestAxis(points: readonly Vector[], start: Vector, taken: readonly Vector[]): Vector {
  const apart = (vector: Vector) =>
    taken.reduce((rest, known) => plus(rest, -dot(rest, known), known), vector);
  let axis = start;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const seed: Vector = start.map((value) => TIE_BREAK * value);
    const next = apart(points.reduce((sum, point) => plus(sum, dot(point, axis), point), seed));
    axis = next.map((value) => value / (Math.hypot(...next) || 1));
  }
  return axis;
}

/**
 * Casts sequences' shadows on the plane in which the `landmarks` lie farthest apart. The middle of
 * all sequences falls on the origin. No distance grows, so a ball's shadow is a disc of its radius.
 */
export function projection(landmarks: readonly Vector[]): (point: Vector) => [number, number] {
  const [first = []] = landmarks;
  const mean = first.reduce((sum, radius) => sum + radius, 0) / first.length;
  const centred = (point: Vector): Vector => point.map((radius) => radius - mean);
  const size = Math.hypot(...centred(first)) || 1;
  const points = landmarks.map((point) => centred(point).map((value) => value / size));
  const random = seededRandom(1);
  const across = widestAxis(points, first.map(random), []);
  const up = widestAxis(points, first.map(random), [across]);
  return (point) => [dot(centred(point), across), dot(centred(point), up)];
}
