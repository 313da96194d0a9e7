// The part of the sequences' sphere that a ball around one of them takes in, seen from the front.
import type { Point } from "../../../scene/picture";

type Flat = readonly [right: number, up: number];

const CORNERS = 96;

/**
 * Two outlines that together cover it: the circle where the ball cuts the sphere, and the part of
 * the sphere's own outline that is in the ball. `centre` is in view space, about the sphere's middle.
 */
export function capOutlines(centre: Point, reach: number): [cut: Flat[], rim: Flat[]] {
  const [right, up, depth] = centre;
  const radius = Math.hypot(...centre);
  const along = radius - reach ** 2 / (2 * radius);
  const across = Math.sqrt(Math.max(0, radius ** 2 - along ** 2));
  const [heading, tilt] = [Math.atan2(up, right), Math.hypot(right, up) / radius];
  const turned = (out: number, aside: number): Flat => [
    out * Math.cos(heading) - aside * Math.sin(heading),
    out * Math.sin(heading) + aside * Math.cos(heading),
  ];
  const angles = Array.from(
    { length: CORNERS + 1 },
    (_, step) => Math.PI * ((2 * step) / CORNERS - 1),
  );
  const cut = angles.map((angle) =>
    turned(along * tilt + (across * Math.cos(angle) * depth) / radius, across * Math.sin(angle)),
  );
  const cosine = along / (radius * tilt);
  const share = Math.acos(Math.max(-1, cosine)) / Math.PI;
  const onRim = (angle: number) =>
    turned(radius * Math.cos(share * angle), radius * Math.sin(share * angle));
  const rim = cosine < 1 ? angles.map(onRim) : [];
  return [cut, rim];
}
