import type { View, Viewport } from "./camera";
import { FIXED, MARKED, type RadiusScale, type Rgb } from "./colours";
import { Coverage } from "./coverage";
import type { Still } from "./glide";
import { type Axis, at, type Cut, type Picture, type Point, pointAt, sizeOf } from "./picture";

export const Look = { solid: 0, marked: 1, fixed: 2, glass: 3, absent: 4 } as const;

/** The half of space that a cut removes: where `side * (coordinate - position)` is positive. */
export interface Plane {
  axis: Axis;
  side: 1 | -1;
  position: number;
}

/** A still as seen from one view: all that a painter needs. */
export interface Layout {
  still: Still;
  view: View;
  viewport: Viewport;
  plane: Plane | null;
  /** Each sphere's centre in view space. */
  placed: Float64Array;
  looks: Uint8Array;
  /** The spheres of which something shows, the farthest first. */
  visible: number[];
  /** 1 for a sphere whose middle is hidden: it is seen through a gap, and so lies in shade. */
  sunken: Uint8Array;
}

export type Disc = [x: number, y: number, radius: number];

const DEPTH_BUCKETS = 1 << 15;
/** Off the axis of view, a sphere's outline is up to this much wider than its disc. */
export const OUTLINE_STRETCH = 1.06;
/** A heap of coincident spheres hides none of them for certain, so the area drawn is capped. */
const MOST_OVERDRAW = 30;
/** A smoothed edge reaches this far past the outline, and only the middle of a disc hides all. */
const FRINGE_PIXELS = 0.75;
const OPAQUE = { share: 0.99, lessPixels: 0.5 };
/** A sphere that is past this share of the way to the eye is left out. */
const NEAREST_SHARE = 0.9;

/** The cut always removes the side that the home view looks at. */
function planeOf({ axis, share }: Cut, size: Point): Plane {
  const side = axis === 1 ? -1 : 1;
  return { axis, side, position: size[axis] * (side > 0 ? 1 - share : share) };
}

export function planeNormal({ axis, side }: Plane): Point {
  const normal: Point = [0, 0, 0];
  normal[axis] = side;
  return normal;
}

/** How far the plane is beyond a sphere's centre, in radii: from 1 it is whole, from -1 gone. */
export function keptOf({ still, plane }: Layout, sphere: number): number {
  if (!plane) return 2;
  const distance = plane.position - at(still.centres, 3 * sphere + plane.axis);
  return Math.min(2, (plane.side * distance) / at(still.radii, sphere));
}

export function colourOf({ still, looks }: Layout, sphere: number, colours: RadiusScale): Rgb {
  if (looks[sphere] === Look.fixed) return FIXED;
  return looks[sphere] === Look.marked ? MARKED : colours.rgb(at(still.radii, sphere));
}

export function discOf({ still, view, placed }: Layout, sphere: number): Disc {
  const magnification = view.magnification(at(placed, 3 * sphere + 2));
  return [
    view.originX + at(placed, 3 * sphere) * magnification,
    view.originY - at(placed, 3 * sphere + 1) * magnification,
    at(still.radii, sphere) * view.scale * magnification,
  ];
}

/** Sorts by the power of the eye to each sphere, which is exact for spheres that do not overlap. */
function nearestFirst({ still, view, placed, looks }: Layout): Int32Array {
  const keys = new Float64Array(looks.length);
  let [least, most, count] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0];
  for (let sphere = 0; sphere < looks.length; sphere++) {
    if (looks[sphere] === Look.absent) continue;
    const [x, y, z] = pointAt(placed, sphere);
    const radius = at(still.radii, sphere) * view.scale;
    const key = (view.convergence * (x * x + y * y + z * z - radius * radius)) / 2 - z;
    keys[sphere] = key;
    least = Math.min(least, key);
    most = Math.max(most, key);
    count++;
  }
  const perKey = (DEPTH_BUCKETS - 1) / (most - least || 1);
  const heads = new Int32Array(DEPTH_BUCKETS).fill(-1);
  const next = new Int32Array(looks.length);
  for (let sphere = 0; sphere < looks.length; sphere++) {
    if (looks[sphere] === Look.absent) continue;
    const bucket = Math.floor((at(keys, sphere) - least) * perKey);
    next[sphere] = at(heads, bucket);
    heads[bucket] = sphere;
  }
  const order = new Int32Array(count);
  let filled = 0;
  for (const head of heads) {
    for (let sphere = head; sphere >= 0; sphere = at(next, sphere)) order[filled++] = sphere;
  }
  return order;
}

/** Leaves out the buried spheres: of 100,000, all but the outer few layers. */
function visibleSpheres(layout: Layout): number[] {
  const { width, height } = layout.viewport;
  // Glass hides only other glass, which keeps a see-through packing to its outer shell.
  const [opaque, glass] = [new Coverage(width, height), new Coverage(width, height)];
  const visible: number[] = [];
  let areaLeft = MOST_OVERDRAW * width * height;
  for (const sphere of nearestFirst(layout)) {
    const [x, y, radius] = discOf(layout, sphere);
    const coverage = layout.looks[sphere] === Look.glass ? glass : opaque;
    if (!coverage.shows(x, y, radius * OUTLINE_STRETCH + FRINGE_PIXELS)) continue;
    visible.push(sphere);
    if (!coverage.shows(x, y, Math.max(1, radius / 2))) layout.sunken[sphere] = 1;
    if (keptOf(layout, sphere) >= 1)
      coverage.cover(x, y, radius * OPAQUE.share - OPAQUE.lessPixels);
    areaLeft -= Math.min(4 * radius * radius, width * height);
    if (areaLeft < 0) break;
  }
  return visible.reverse();
}

/** Turns to glass whatever would hide the point of the picture. */
function dress(layout: Layout, { radii, forces, marked, spotlight }: Picture): void {
  const { looks, placed } = layout;
  // Past the picture's own spheres come their images.
  looks.fill(Look.glass, forces || marked?.length ? 0 : radii.length);
  looks.fill(Look.fixed, looks.length - (layout.still.fixed ?? 0));
  for (const sphere of Array.from(marked ?? [])) looks[sphere] = Look.marked;
  if (!spotlight) return;
  const [x, y, radius] = discOf(layout, spotlight.sphere);
  for (let sphere = 0; sphere < looks.length; sphere++) {
    const [otherX, otherY, otherRadius] = discOf(layout, sphere);
    const nearer = at(placed, 3 * sphere + 2) > at(placed, 3 * spotlight.sphere + 2);
    const hides = Math.hypot(otherX - x, otherY - y) < otherRadius + radius / 3;
    if (nearer && hides) looks[sphere] = Look.glass;
  }
}

export function layOut(picture: Picture, still: Still, view: View, viewport: Viewport): Layout {
  const { centres, radii } = still;
  const layout: Layout = {
    still,
    view,
    viewport,
    plane: picture.cut ? planeOf(picture.cut, sizeOf(still)) : null,
    placed: new Float64Array(3 * radii.length),
    looks: new Uint8Array(radii.length),
    visible: [],
    sunken: new Uint8Array(radii.length),
  };
  const { placed, looks } = layout;
  for (let index = 0; index < placed.length; index += 3) {
    const point = view.place(at(centres, index), at(centres, index + 1), at(centres, index + 2));
    placed[index] = point[0];
    placed[index + 1] = point[1];
    placed[index + 2] = point[2];
  }
  dress(layout, picture);
  for (let sphere = 0; sphere < radii.length; sphere++) {
    const depth = at(placed, 3 * sphere + 2);
    const beforeEye = Number.isFinite(depth) && view.convergence * depth < NEAREST_SHARE;
    if (!beforeEye || keptOf(layout, sphere) <= -1) looks[sphere] = Look.absent;
  }
  layout.visible = visibleSpheres(layout);
  return layout;
}
