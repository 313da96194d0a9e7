// Paints a container of any shape: its faces, its curved wall, the cut, and its sizes.
import type { Layout } from "./layout";
import type { Pen } from "./pen";
import { type Axis, figure, type Picture, type Point, sizeOf, WALLS, type Wall } from "./picture";
import { shapeOf, wrapsAlong } from "./shapes";
import { type Dimension, edgeOpacity } from "./shapes/shape";

/** An edge seen this nearly end-on, in pixels, gets no dimension. */
const SHORTEST_MEASURED = 1.5;
/** A periodic face is no wall, so it is only outlined, and in dashes. */
const PERIODIC_DASHES = [4, 5];

/** The container's cross-section at a position along an axis, on the canvas. */
function section({ still, view }: Layout, axis: Axis, position: number): Point[] {
  const outline = shapeOf(still).section(sizeOf(still), axis, position);
  return outline.map((point) => view.project(point));
}

export function wallOutline(layout: Layout, wall: Wall): Point[] {
  const { axis, far } = WALLS[wall];
  return section(layout, axis, far ? sizeOf(layout.still)[axis] : 0);
}

/** Whether the eye sees a wall from outside, so that it is in front of every sphere. */
export function isNear({ still, view }: Layout, wall: Wall): boolean {
  const { axis, far } = WALLS[wall];
  const normal: Point = [0, 0, 0];
  normal[axis] = far ? 1 : -1;
  return view.faces(far ? sizeOf(still) : [0, 0, 0], normal);
}

/** Paints the walls behind the spheres, or those in front of them. */
export function paintWalls(pen: Pen, layout: Layout, near: boolean): void {
  const { ink, accent } = pen.theme;
  const { still, view, plane } = layout;
  const [shape, size] = [shapeOf(still), sizeOf(still)];
  for (const wall of shape.faces) {
    if (wall === "lid" || isNear(layout, wall) !== near) continue;
    const { axis } = WALLS[wall];
    pen.path(wallOutline(layout, wall), true);
    if (wrapsAlong(still, axis)) {
      pen.stroke(ink, 1, 1.5 * edgeOpacity(near), PERIODIC_DASHES);
      continue;
    }
    if (!near) pen.fill(ink, wall === "floor" ? 0.08 : 0.025 + 0.015 * axis);
    pen.stroke(ink, 1, edgeOpacity(near));
  }
  shape.curved?.paint(pen, layout, size, near);
  // Seen edge-on the lid is not near, yet nothing hides it.
  const isLidNear = !view.faces(size, [0, 0, -1]);
  // A lid at a vessel's or a mesh's own top cuts nothing off.
  const hasLid = still.lid !== null && still.lid < (shape.top ?? Number.POSITIVE_INFINITY);
  if (hasLid && shape.faces.includes("lid") && isLidNear === near) {
    pen.path(wallOutline(layout, "lid"), true);
    if (wrapsAlong(still, 2)) pen.stroke(accent, 2, 1, PERIODIC_DASHES);
    else pen.fill(accent, 0.04).stroke(accent, 2);
  }
  if (near && plane) {
    pen.path(section(layout, plane.axis, plane.position), true).stroke(ink, 1.25, 0.7, [5, 5]);
  }
}

function paintDimension(pen: Pen, layout: Layout, { axis, ends }: Dimension, words: string): void {
  const [start, end] = ends;
  const span = Math.hypot(end[0] - start[0], end[1] - start[1]);
  if (span < SHORTEST_MEASURED && axis !== 2) return;
  const [length, width, height] = sizeOf(layout.still);
  const centre = layout.view.project([length / 2, width / 2, height / 2]);
  let away: [number, number] = [(end[1] - start[1]) / span, (start[0] - end[0]) / span];
  if (away[0] * (start[0] - centre[0]) + away[1] * (start[1] - centre[1]) < 0) {
    away = [-away[0], -away[1]];
  }
  const out = ([x, y]: Point, ems: number): Point => [
    x + away[0] * ems * pen.fontSize,
    y + away[1] * ems * pen.fontSize,
    0,
  ];
  const colour = axis === 2 ? pen.theme.accent : pen.theme.ink;
  const opacity = axis === 2 ? 0.9 : 0.4;
  pen.path([out(start, 0.8), out(end, 0.8)]).stroke(colour, 1, opacity);
  for (const tip of [start, end])
    pen.path([out(tip, 0.5), out(tip, 1.1)]).stroke(colour, 1, opacity);
  const middle: Point = [(start[0] + end[0]) / 2, (start[1] + end[1]) / 2, 0];
  pen.text(words, out(middle, 1.25), away, colour, axis === 2 ? 700 : 500);
}

/** The figures are the picture's own, never those of a lid that is on its way. */
export function paintDimensions(pen: Pen, layout: Layout, picture: Picture): void {
  const { still, view } = layout;
  const unit = picture.unit ? ` ${picture.unit}` : "";
  for (const dimension of shapeOf(still).dimensions(view, sizeOf(still))) {
    const value = [picture.length, picture.width, picture.lid][dimension.axis];
    if (!value) continue;
    paintDimension(pen, layout, dimension, (dimension.sign ?? "") + figure(value) + unit);
  }
}

/** The height that the spheres are asked to stay under. */
export function paintLimit(pen: Pen, layout: Layout, limit: number): void {
  const outline = section(layout, 2, limit);
  pen.path(outline, true).stroke(pen.theme.ink, 1.5, 0.7, [8, 5]);
  const [x, y] = outline.reduce((left, point) => (point[0] < left[0] ? point : left));
  pen.text(figure(limit), [x - pen.fontSize / 2, y, 0], [-1, 0], pen.theme.ink);
}
