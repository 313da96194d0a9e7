// A surface of triangles in the picture's coordinates, which is how any glass part is drawn.
import { type Axis, at, mix, type Point, pointAt } from "../picture";

/** Faces that meet at more than about 35° show their edge from every side. */
const CREASE_COSINE = 0.82;
/** Enough that a vessel which fills a screen shows no corners. */
const TURNED_SIDES = 96;
/** In place of the second face of an edge that is always drawn. */
export const ALWAYS = -1;

export interface Triangles {
  /** x, y and z of each. */
  vertices: ArrayLike<number>;
  /** Three vertices for each. */
  faces: ArrayLike<number>;
}

export interface Body extends Triangles {
  /** Of unit length, for each face. They may point either way. */
  normals: Float32Array;
  /** For each edge: its two vertices, its two faces, and -1 if those are turned differently, else 1. */
  edges: Int32Array;
}

export function difference(one: Point, other: Point): Point {
  return [one[0] - other[0], one[1] - other[1], one[2] - other[2]];
}

export function dot(one: Point, other: Point): number {
  return one[0] * other[0] + one[1] * other[1] + one[2] * other[2];
}

export function cross([x, y, z]: Point, [u, v, w]: Point): Point {
  return [y * w - z * v, z * u - x * w, x * v - y * u];
}

export function cornersOf({ vertices, faces }: Triangles, face: number): [Point, Point, Point] {
  const corner = (index: number) => pointAt(vertices, at(faces, 3 * face + index));
  return [corner(0), corner(1), corner(2)];
}

export function bodyOf(triangles: Triangles): Body {
  const { vertices, faces } = triangles;
  const normals = new Float32Array(faces.length);
  const edges: number[] = [];
  const unpaired = new Map<number, number>();
  for (let face = 0; 3 * face < faces.length; face++) {
    const [first, second, third] = cornersOf(triangles, face);
    const normal = cross(difference(second, first), difference(third, first));
    const length = Math.hypot(...normal);
    if (length === 0) continue;
    for (const axis of [0, 1, 2] as const) normals[3 * face + axis] = normal[axis] / length;
    for (let side = 0; side < 3; side++) {
      const [start, end] = [at(faces, 3 * face + side), at(faces, 3 * face + ((side + 1) % 3))];
      const key = Math.min(start, end) * vertices.length + Math.max(start, end);
      const edge = unpaired.get(key);
      if (edge === undefined) {
        unpaired.set(key, edges.push(start, end, face, ALWAYS, 1) - 5);
        continue;
      }
      unpaired.delete(key);
      const turn = edges[edge] === end ? 1 : -1;
      const cosine = turn * dot(pointAt(normals, face), pointAt(normals, at(edges, edge + 2)));
      if (cosine > CREASE_COSINE) [edges[edge + 3], edges[edge + 4]] = [face, turn];
    }
  }
  return { vertices, faces, normals, edges: Int32Array.from(edges) };
}

/** An outline of [radius, height] turned about an upright axis. */
export function turned(
  outline: readonly (readonly [number, number])[],
  x: number,
  y: number,
): Body {
  const [vertices, faces]: [number[], number[]] = [[], []];
  // A ring of no radius is one vertex, or its faces would have no neighbours.
  const vertex = (ring: number, side: number) =>
    ring * TURNED_SIDES + (outline[ring]?.[0] ? side % TURNED_SIDES : 0);
  outline.forEach(([radius, z], ring) => {
    for (let side = 0; side < TURNED_SIDES; side++) {
      const angle = (2 * Math.PI * side) / TURNED_SIDES;
      vertices.push(x + radius * Math.cos(angle), y + radius * Math.sin(angle), z);
      if (ring === 0) continue;
      const [start, end] = [vertex(ring - 1, side), vertex(ring, side + 1)];
      faces.push(start, vertex(ring - 1, side + 1), end, start, end, vertex(ring, side));
    }
  });
  return bodyOf({ vertices, faces });
}

/** The convex outline of what a plane across an axis cuts of a body. */
export function sectionOf({ vertices, edges }: Body, axis: Axis, position: number): Point[] {
  const points: Point[] = [];
  for (let edge = 0; edge < edges.length; edge += 5) {
    const [start, end] = [3 * at(edges, edge), 3 * at(edges, edge + 1)];
    const from = at(vertices, start + axis);
    const share = (position - from) / (at(vertices, end + axis) - from);
    if (!(share >= 0 && share <= 1)) continue;
    const along = (way: number) => mix(at(vertices, start + way), at(vertices, end + way), share);
    points.push([along(0), along(1), along(2)]);
  }
  const [across, up] = [((axis + 1) % 3) as Axis, ((axis + 2) % 3) as Axis];
  points.sort((one, other) => one[across] - other[across] || one[up] - other[up]);
  const half = (sorted: Point[]) => {
    const chain: Point[] = [];
    for (const point of sorted) {
      while (chain.length > 1) {
        const [before, last] = chain.slice(-2) as [Point, Point];
        if (cross(difference(last, before), difference(point, before))[axis] > 0) break;
        chain.pop();
      }
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  return [...half(points), ...half(points.reverse())];
}

/** The vertices that lie furthest along some evenly spread directions, for the camera to frame. */
export function extremesOf({ vertices }: Triangles): Point[] {
  const [count, goldenAngle] = [80, Math.PI * (3 - Math.sqrt(5))];
  return Array.from({ length: count }, (_, step) => {
    const z = 1 - (2 * step) / (count - 1);
    const level = Math.sqrt(1 - z * z);
    const [x, y] = [level * Math.cos(step * goldenAngle), level * Math.sin(step * goldenAngle)];
    let [furthest, most] = [0, Number.NEGATIVE_INFINITY];
    for (let index = 0; index < vertices.length; index += 3) {
      const along =
        x * at(vertices, index) + y * at(vertices, index + 1) + z * at(vertices, index + 2);
      if (along > most) [furthest, most] = [index / 3, along];
    }
    return pointAt(vertices, furthest);
  });
}
