import { anchorOf, sphereOf } from "./contacts";
import type { Still } from "./glide";
import { discOf, keptOf, type Layout, Look } from "./layout";
import type { Pen } from "./pen";
import {
  at,
  clamp,
  type Forces,
  mix,
  type Point,
  pointAt,
  type Spotlight,
  type Surface,
} from "./picture";
import { isNear, wallOutline } from "./walls";

/** The strongest contact's thickness, as a share of the mean radius on the canvas. */
const THICKEST = 0.3;
const THICKEST_PIXELS = [2.5, 14] as const;
const THINNEST_PIXELS = 0.75;
/** More badges than this would hide the sphere that they belong to. */
const MOST_BADGES = 40;
const BADGE_EMS = 0.75;
const DOT_PIXELS = 4;

/** Where a sphere meets a surface. */
function meetingOf(still: Still, sphere: number, surface: Surface): Point {
  const [centre, anchor] = [pointAt(still.centres, sphere), anchorOf(still, sphere, surface)];
  const [radius, other] = [at(still.radii, sphere), sphereOf(surface)];
  const share = other === undefined ? 1 : radius / (radius + at(still.radii, other));
  return centre.map((value, axis) => mix(value, at(anchor, axis), share)) as Point;
}

/** A contact across a periodic face is seen twice, once from each of its spheres. */
function bothEnds(contact: Forces["contacts"][number]): Forces["contacts"] {
  const { sphere, surface, force } = contact;
  if (typeof surface !== "object") return [contact];
  const image = surface.image.map((periods) => -periods) as Point;
  return [contact, { sphere: surface.sphere, surface: { sphere, image }, force }];
}

/** Contacts as struts whose cross-section is in proportion to the force, and rattlers dashed. */
export function paintForces(pen: Pen, layout: Layout, { contacts, rattlers }: Forces): void {
  const { still, view } = layout;
  const { ink, paper, accent } = pen.theme;
  const kept = (sphere: number): boolean => keptOf(layout, sphere) >= 0;
  for (const sphere of rattlers.filter(kept)) {
    pen.circle(discOf(layout, sphere)).fill(ink, 0.03).stroke(ink, 1, 0.55, [3, 4]);
  }
  const strongest = contacts.reduce((most, { force }) => Math.max(most, force), 0);
  const meanRadius = Array.from(still.radii).reduce((sum, r) => sum + r, 0) / still.radii.length;
  const thickest = clamp(THICKEST * meanRadius * view.scale, ...THICKEST_PIXELS);
  const halfDepth = (Math.hypot(...view.size) * view.scale) / 2;
  const struts = contacts
    .flatMap(bothEnds)
    .filter(({ sphere, surface }) => kept(sphere) && (typeof surface !== "number" || kept(surface)))
    .map(({ sphere, surface, force }) => {
      const from = view.project(pointAt(still.centres, sphere));
      const end = typeof surface === "number" ? anchorOf : meetingOf;
      const to = view.project(end(still, sphere, surface));
      return { from, to, surface, force, depth: (from[2] + to[2]) / 2 };
    })
    .sort((first, second) => first.depth - second.depth);
  for (const { from, to, surface, force, depth } of struts) {
    const width = Math.max(THINNEST_PIXELS, thickest * Math.sqrt(force / strongest));
    const opacity = clamp(0.75 + (0.6 * depth) / halfDepth, 0.3, 1);
    const colour = surface === "lid" ? accent : ink;
    pen.path([from, to]);
    // A pale edge shows which of two crossing struts is the nearer.
    if (width > 2) pen.stroke(paper, width + 1.5, 0.7);
    pen.stroke(colour, width, opacity);
    if (typeof surface === "string") {
      pen
        .circle([to[0], to[1], 0.6 * width + 1.5])
        .fill(paper)
        .stroke(colour, 1.5, opacity);
    }
  }
}

/** Rings a sphere and marks each point where it touches something; `numbered` counts them off. */
export function paintSpotlight(
  pen: Pen,
  layout: Layout,
  { sphere, touches }: Spotlight,
  numbered: boolean,
): void {
  const { still, view, looks } = layout;
  const { ink, paper, accent } = pen.theme;
  if ((looks[sphere] ?? Look.absent) === Look.absent) return;
  const centre = pointAt(still.centres, sphere);
  const shown = touches.slice(0, MOST_BADGES);
  for (const surface of numbered ? shown : []) {
    if (typeof surface === "object" || surface === "curved") continue;
    if (typeof surface === "number") pen.circle(discOf(layout, surface));
    else pen.path(wallOutline(layout, surface), true);
    if (typeof surface !== "number" && !isNear(layout, surface)) pen.fill(accent, 0.04);
    pen.stroke(accent, 1.75, 0.9, [6, 5]);
  }
  pen.circle(discOf(layout, sphere)).stroke(paper, 5, 0.8).stroke(ink, 2.25);
  const points = shown.map((surface) => view.project(meetingOf(still, sphere, surface)));
  const badgeRadius = BADGE_EMS * pen.fontSize;
  const middle = view.project(centre);
  const badges = numbered
    ? badgePlaces(middle, points, discOf(layout, sphere)[2], badgeRadius)
    : [];
  points.forEach((point, index) => {
    pen
      .path([badges[index] ?? middle, point])
      .stroke(paper, 3.5, 0.6)
      .stroke(ink, 1.5);
  });
  for (const [x, y] of points) pen.circle([x, y, DOT_PIXELS]).fill(accent).stroke(paper, 1.5);
  badges.forEach((badge, index) => {
    pen.circle([badge[0], badge[1], badgeRadius]).fill(accent).stroke(paper, 1.5);
    pen.text(String(index + 1), badge, [0, 0.08], paper, 700);
  });
}

/** Places around a sphere's outline, each beside its point as far as the others leave room. */
function badgePlaces([x, y]: Point, points: Point[], radius: number, badgeRadius: number): Point[] {
  const ring = radius + 2 * badgeRadius;
  const apart = (2.4 * badgeRadius) / ring;
  const taken: number[] = [];
  const isFree = (angle: number): boolean =>
    taken.every((other) => Math.cos(angle - other) < Math.cos(apart));
  return points.map((point) => {
    const wanted = Math.atan2(point[1] - y, point[0] - x);
    const turns = [0, 0.5, -0.5, 1.01, -1.01, 2.02, -2.02];
    const angle = turns.map((turn) => wanted + turn * apart).find(isFree) ?? wanted;
    taken.push(angle);
    return [x + ring * Math.cos(angle), y + ring * Math.sin(angle), 0];
  });
}
