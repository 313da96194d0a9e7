// The kinds of wall that a container may have beyond its bounding shape. Each is drawn as a body.
import { at, clamp, type Point } from "../picture";
import { moved } from "../shapes/round";
import {
  type Body,
  bodyOf,
  cornersOf,
  cross,
  difference,
  dot,
  type Triangles,
  turned,
} from "./body";

export interface Part {
  /** In a picture of this height. */
  body(height: number): Body;
  /** The point of it that is nearest to another. */
  foot(point: Point): Point;
}

export interface UprightRod {
  x: number;
  y: number;
  diameter: number;
  bottom?: number | null | undefined;
}

function footOnSegment(point: Point, start: Point, end: Point): Point {
  const along = difference(end, start);
  return moved(
    start,
    along,
    clamp(dot(difference(point, start), along) / dot(along, along) || 0, 0, 1),
  );
}

export function nearestOf(point: Point, feet: Iterable<Point>): Point {
  let [nearest, least] = [point, Number.POSITIVE_INFINITY];
  for (const foot of feet) {
    const away = difference(foot, point);
    if (dot(away, away) < least) [nearest, least] = [foot, dot(away, away)];
  }
  return nearest;
}

type Outline = (readonly [radius: number, height: number])[];

function footOnTurned(point: Point, outline: Outline, x: number, y: number): Point {
  const angle = Math.atan2(point[1] - y, point[0] - x);
  const corners = outline.map(
    ([radius, z]): Point => [x + radius * Math.cos(angle), y + radius * Math.sin(angle), z],
  );
  const feet = corners
    .slice(1)
    .map((end, index) => footOnSegment(point, corners[index] as Point, end));
  return nearestOf(point, feet);
}

/** A round vessel, from the [height, diameter] of its corners over its floor. */
export function vesselPart(profile: readonly (readonly [number, number])[]): Part {
  const axis = Math.max(...profile.map(([, diameter]) => diameter)) / 2;
  const outline: Outline = [[0, 0], ...profile.map(([z, diameter]) => [diameter / 2, z] as const)];
  const body = turned(outline, axis, axis);
  return { body: () => body, foot: (point) => footOnTurned(point, outline, axis, axis) };
}

export function rodPart({ x, y, diameter, ...rod }: UprightRod): Part {
  const bottom = Math.max(0, rod.bottom ?? 0);
  const outline = (top: number): Outline => [
    [0, bottom],
    [diameter / 2, bottom],
    [diameter / 2, Math.max(top, bottom)],
  ];
  return {
    body: (height) => turned([...outline(height), [0, Math.max(height, bottom)]], x, y),
    foot: (point) => footOnTurned(point, outline(point[2]), x, y),
  };
}

export function meshPart(triangles: Triangles): Part {
  const body = bodyOf(triangles);
  function* feet(point: Point): Generator<Point> {
    for (let face = 0; 3 * face < body.faces.length; face++) {
      const corners = cornersOf(body, face);
      const normal = cross(difference(corners[1], corners[0]), difference(corners[2], corners[0]));
      let isOverFace = true;
      for (const [index, start] of corners.entries()) {
        const end = corners[(index + 1) % 3] as Point;
        if (dot(cross(difference(end, start), difference(point, start)), normal) > 0) continue;
        isOverFace = false;
        yield footOnSegment(point, start, end);
      }
      const height = dot(difference(point, corners[0]), normal) / dot(normal, normal);
      if (isOverFace) yield moved(point, normal, -height);
    }
  }
  return { body: () => body, foot: (point) => nearestOf(point, feet(point)) };
}

/** Dots that fill a space, as x, y and z of each. */
export type Marks = ArrayLike<number>;

export function* placesOf(marks: Marks): Generator<Point> {
  for (let index = 0; index < marks.length; index += 3) {
    yield [at(marks, index), at(marks, index + 1), at(marks, index + 2)];
  }
}
