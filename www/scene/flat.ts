import { cssColour, type RadiusScale } from "./colours";
import { colourOf, discOf, keptOf, type Layout, Look, planeNormal } from "./layout";
import type { Pen } from "./pen";
import { at, type Point, pointAt } from "./picture";

const OUTLINE_POINTS = 28;
/** Below this radius in pixels, an outline or a highlight would only muddy the colour. */
const LEAST_DETAILED = 4;

/** The outline of the face that the plane cuts on a sphere. */
function cutFace({ still, view, plane }: Layout, sphere: number, kept: number): Point[] {
  if (!plane) return [];
  const radius = at(still.radii, sphere) * Math.sqrt(1 - kept * kept);
  return Array.from({ length: OUTLINE_POINTS }, (_, step) => {
    const angle = (2 * Math.PI * step) / OUTLINE_POINTS;
    const point = pointAt(still.centres, sphere);
    const [first, second] = [(plane.axis + 1) % 3, (plane.axis + 2) % 3];
    point[plane.axis] = plane.position;
    point[first] = at(point, first) + radius * Math.cos(angle);
    point[second] = at(point, second) + radius * Math.sin(angle);
    return view.project(point);
  });
}

/** The spheres as flat discs, the farthest first and darkest, for a browser without WebGL. */
export function paintFlat(pen: Pen, layout: Layout, colours: RadiusScale): void {
  const { view, plane, visible, looks } = layout;
  const faces: (() => void)[] = [];
  visible.forEach((sphere, rank) => {
    const look = at(looks, sphere);
    const colour = colourOf(layout, sphere, colours);
    const [x, y, radius] = discOf(layout, sphere);
    const kept = keptOf(layout, sphere);
    if (look === Look.glass) {
      pen.circle([x, y, radius]).fill(cssColour(colour), 0.08).stroke(cssColour(colour), 1, 0.35);
      return;
    }
    if (kept < 1) {
      faces.push(() => {
        pen.path(cutFace(layout, sphere, kept), true);
        pen.fill(cssColour(colour)).stroke(cssColour(colour, 0.55), 1);
      });
    }
    if (kept < 0) return;
    const brightness =
      (plane || layout.sunken[sphere] ? 0.72 : 1) * (0.7 + (0.3 * (rank + 1)) / visible.length);
    pen.circle([x, y, Math.max(radius, 0.6)]).fill(cssColour(colour, brightness));
    if (radius < LEAST_DETAILED) return;
    pen.stroke(cssColour(colour, 0.5 * brightness), look === Look.marked ? 3 : 1);
    pen.circle([x - 0.35 * radius, y - 0.4 * radius, 0.22 * radius]).fill("white", 0.25);
  });
  if (!plane) return;
  const onPlane: Point = [plane.position, plane.position, plane.position];
  if (view.faces(onPlane, planeNormal(plane))) for (const paintFace of faces) paintFace();
}
