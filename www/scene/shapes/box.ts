import { boxCorners, type View } from "../camera";
import { type Axis, type Point, WALLS, type Wall } from "../picture";
import type { Dimension, Shape } from "./shape";

function section(size: Point, axis: Axis, position: number): Point[] {
  const [first, second] = [((axis + 1) % 3) as Axis, ((axis + 2) % 3) as Axis];
  return [0, 1, 3, 2].map((bits) => {
    const corner: Point = [0, 0, 0];
    corner[axis] = position;
    corner[first] = bits & 1 ? size[first] : 0;
    corner[second] = bits & 2 ? size[second] : 0;
    return corner;
  });
}

/** The edge along an axis that is farthest out: the lowest of the base, the rightmost upright. */
function outerEdge(view: View, size: Point, axis: Axis): Dimension {
  const corners = (position: number) => section(size, axis, position).map((at) => view.project(at));
  const ends = corners(size[axis]);
  const edges = corners(0).map((start, corner): [Point, Point] => [start, ends[corner] as Point]);
  const outwardness = ([start, end]: [Point, Point]): number => {
    const [across, down] = [end[0] - start[0], end[1] - start[1]];
    const [x, y] = [start[0] + end[0], start[1] + end[1]];
    if (axis === 2 || Math.abs(across) < 1e-6) return x;
    return y - (x * down) / across;
  };
  const outer = edges.reduce((best, edge) => (outwardness(edge) > outwardness(best) ? edge : best));
  return { axis, ends: outer };
}

export const box: Shape = {
  faces: Object.keys(WALLS) as Wall[],
  hasBase: true,
  inscribed: [1, 1, 1],
  section,
  hull: boxCorners,
  dimensions: (view, size) =>
    ([0, 1, 2] as const)
      .filter((axis) => !view.seesEndOn(axis))
      .map((axis) => outerEdge(view, size, axis)),
};

/** One side says it all. */
export const cube: Shape = {
  ...box,
  hasBase: false,
  dimensions: (view, size) => [{ ...outerEdge(view, size, view.seesEndOn(2) ? 1 : 2), axis: 2 }],
};
