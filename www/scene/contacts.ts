import { nearImages, shifted } from "./images";
import { discOf, keptOf, type Layout, Look, planeNormal } from "./layout";
import { type Arrangement, at, type Point, pointAt, type Surface, sizeOf, WALLS } from "./picture";
import { shapeOf, wrapsAlong } from "./shapes";
import { moved } from "./shapes/round";

/** A gap under this share of the smaller radius is a contact, as in the core's statistics. */
const CONTACT_GAP = 1e-5;

/** The sphere that a surface is, or is an image of. */
export function sphereOf(surface: Surface): number | undefined {
  if (typeof surface === "string") return undefined;
  return typeof surface === "number" ? surface : surface.sphere;
}

/** Where a sphere's centre is pushed from: the other's centre, or its own foot on a wall. */
export function anchorOf(arrangement: Arrangement, sphere: number, surface: Surface): Point {
  const { centres, radii } = arrangement;
  const size = sizeOf(arrangement);
  if (typeof surface === "number") return pointAt(centres, surface);
  if (typeof surface === "object") {
    return shifted(pointAt(centres, surface.sphere), surface.image, size);
  }
  const centre = pointAt(centres, sphere);
  const outward = shapeOf(arrangement).curved?.reach(size, centre).outward ?? [0, 0, 0];
  if (surface !== "curved") outward.fill(0)[WALLS[surface].axis] = WALLS[surface].far ? 1 : -1;
  return moved(centre, outward, at(radii, sphere));
}

/** Everything that one sphere touches or enters. To be a gap apart is to touch. */
export function touchesOf(arrangement: Arrangement, sphere: number): Surface[] {
  const { centres, radii, vessel } = arrangement;
  const [shape, size] = [shapeOf(arrangement), sizeOf(arrangement)];
  const centre = pointAt(centres, sphere);
  const radius = at(radii, sphere);
  const isTouch = (distance: number, smaller = radius) =>
    distance - radius - (vessel?.gap ?? 0) < CONTACT_GAP * smaller;
  const touches: Surface[] = shape.faces.filter((wall) => {
    const { axis, far } = WALLS[wall];
    return (
      !wrapsAlong(arrangement, axis) && isTouch(far ? size[axis] - centre[axis] : centre[axis])
    );
  });
  if (shape.curved && isTouch(shape.curved.reach(size, centre).distance)) touches.push("curved");
  nearImages(arrangement).forEach((image, rank) => {
    const [fromX, fromY, fromZ] = shifted(centre, moved([0, 0, 0], image, -1), size);
    for (let other = 0; other < radii.length; other++) {
      const [x, y, z] = pointAt(centres, other);
      const apart = Math.sqrt((x - fromX) ** 2 + (y - fromY) ** 2 + (z - fromZ) ** 2);
      if (!isTouch(apart - at(radii, other), Math.min(radius, at(radii, other)))) continue;
      if (rank > 0) touches.push({ sphere: other, image });
      else if (other !== sphere) touches.push(other);
    }
  });
  return touches;
}

/** Whether the ray through a place on the canvas meets what the cut leaves of a sphere. */
function isHit(layout: Layout, sphere: number, x: number, y: number): boolean {
  const [discX, discY, radius] = discOf(layout, sphere);
  const [across, up] = [(x - discX) / radius, (discY - y) / radius];
  const halfChord = Math.sqrt(1 - across * across - up * up);
  if (Number.isNaN(halfChord)) return false;
  if (!layout.plane) return true;
  const normal = layout.view.turn(...planeNormal(layout.plane));
  const lowest = normal[0] * across + normal[1] * up - Math.abs(normal[2]) * halfChord;
  return lowest <= keptOf(layout, sphere);
}

/** The sphere seen at a place on the canvas. Glass counts only with nothing solid behind it. */
export function sphereAt(layout: Layout, x: number, y: number): number | null {
  const hits = layout.visible.filter((sphere) => isHit(layout, sphere, x, y)).reverse();
  return hits.find((sphere) => layout.looks[sphere] !== Look.glass) ?? hits[0] ?? null;
}

/** "the floor", "the back wall", "sphere 7": spheres are named by their row, from 1. */
export function surfaceName(surface: Surface): string {
  if (typeof surface === "number") return `sphere ${surface + 1}`;
  if (typeof surface === "object") return `an image of sphere ${surface.sphere + 1}`;
  return surface === "floor" || surface === "lid" ? `the ${surface}` : `the ${surface} wall`;
}
