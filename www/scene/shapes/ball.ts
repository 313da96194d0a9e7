import type { View } from "../camera";
import type { Disc } from "../layout";
import type { Point } from "../picture";
import { arcOf, circle, DIAMETER_SIGN, halfChord, middleOf, reachFrom } from "./round";
import { edgeOpacity, type Shape } from "./shape";

const CUBE_WITHIN = 1 / Math.sqrt(3);
const HULL_SLICES = 12;

function reach(size: Point, point: Point) {
  return reachFrom(middleOf(size), size[0] / 2, point);
}

/** In perspective the outline is a little wider than the ball. */
function outline(view: View, size: Point): Disc {
  const [x, y] = view.project(middleOf(size));
  const radius = (view.scale * size[0]) / 2;
  return [x, y, radius / halfChord(1, view.convergence * radius)];
}

export const ball: Shape = {
  faces: [],
  hasBase: false,
  inscribed: [CUBE_WITHIN, CUBE_WITHIN, CUBE_WITHIN],

  section(size, axis, position) {
    const centre = middleOf(size);
    const radius = halfChord(size[0] / 2, position - centre[axis]);
    centre[axis] = position;
    return circle(centre, axis, radius);
  },

  hull(size) {
    const slices = Array.from({ length: HULL_SLICES + 1 }, (_, slice) => slice / HULL_SLICES);
    return slices.flatMap((share) => ball.section(size, 2, share * size[2]));
  },

  dimensions(view, size) {
    const [x, y, radius] = outline(view, size);
    const ends: [Point, Point] = [
      [x + radius, y + radius, 0],
      [x + radius, y - radius, 0],
    ];
    return [{ axis: 2, sign: DIAMETER_SIGN, ends }];
  },

  curved: {
    reach,
    paint(pen, { view, still }, size, near) {
      const { ink, accent } = pen.theme;
      pen.circle(outline(view, size));
      if (!near) pen.fill(ink, 0.04);
      else if (still.lid === null) pen.stroke(ink, 1, edgeOpacity(near));
      else pen.stroke(accent, 2);
      // The equator shows that it is a ball, and which way up.
      const equator = circle(middleOf(size), 2, size[0] / 2);
      const arc = arcOf(equator.map((at) => view.faces(at, reach(size, at).outward) === near));
      pen.path(arc.map((index) => view.project(equator[index] as Point)));
      pen.stroke(ink, 1, edgeOpacity(near));
    },
  },
};
