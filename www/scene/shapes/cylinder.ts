import type { Point } from "../picture";
import { box } from "./box";
import { arcOf, circle, DIAMETER_SIGN, halfChord, middleOf, moved, reachFrom } from "./round";
import { type Dimension, edgeOpacity, type Shape } from "./shape";

function rim([diameter]: Point, z: number): Point[] {
  return circle([diameter / 2, diameter / 2, z], 2, diameter / 2);
}

function reach([diameter]: Point, point: Point) {
  return reachFrom([diameter / 2, diameter / 2, point[2]], diameter / 2, point);
}

export const cylinder: Shape = {
  faces: ["floor", "lid"],
  hasBase: true,
  inscribed: [Math.SQRT1_2, Math.SQRT1_2, 1],

  section(size, axis, position) {
    if (axis === 2) return rim(size, position);
    const radius = size[0] / 2;
    const half = halfChord(radius, position - radius);
    const along: Point = axis === 0 ? [0, 1, 0] : [1, 0, 0];
    const corners = box.section([2 * half, 2 * half, size[2]], axis, position);
    return corners.map((corner) => moved(corner, along, radius - half));
  },

  hull: (size) => [...rim(size, 0), ...rim(size, size[2])],

  dimensions(view, size) {
    const radius = size[0] / 2;
    const foot: Point = [radius, radius, 0];
    const side = moved(foot, view.right, radius);
    const top = moved(side, [0, 0, 1], size[2]);
    // Beneath the floor's lowest point on the canvas, from one outline to the other.
    const lowest = Math.max(...cylinder.hull(size).map((at) => view.project(at)[1]));
    const [x] = view.project(middleOf(size));
    const half = view.project(side)[0] - view.project(foot)[0];
    const diameter: Dimension = {
      axis: 0,
      sign: DIAMETER_SIGN,
      ends: [
        [x - half, lowest, 0],
        [x + half, lowest, 0],
      ],
    };
    if (view.seesEndOn(2)) return [diameter];
    return [diameter, { axis: 2, ends: [view.project(side), view.project(top)] }];
  },

  curved: {
    reach,
    paint(pen, { view }, size, near) {
      const [floor, lid] = [rim(size, 0), rim(size, size[2])];
      const arc = arcOf(floor.map((at) => view.faces(at, reach(size, at).outward) === near));
      const along = (ring: Point[]) => arc.map((index) => view.project(ring[index] as Point));
      pen.path([...along(floor), ...along(lid).reverse()], true);
      if (!near) pen.fill(pen.theme.ink, 0.035);
      pen.stroke(pen.theme.ink, 1, edgeOpacity(near));
    },
  },
};
