// What a squeezed pile shows, seen from the front: its overlaps while soft, its forces once hard.
import type { Certificate, Dent } from "spherebox/engine";
import { anchorOf } from "../../../scene/contacts";
import { type Arrangement, at, mix, type Point, pointAt } from "../../../scene/picture";
import { surfaceOf } from "../../viewer/forces";

/** A place in the tray on the drawing, and the pixels to a unit. */
export interface Front {
  place: (point: Point) => [x: number, y: number];
  scale: number;
}

/** The spheres' own weight dents them by less than this. */
export const LEAST_DENT = 0.15;
const THICKEST_FORCE = 1.4;

const isInView = ({ other }: Pick<Dent, "other">) => other !== "front" && other !== "back";

export function Overlaps(props: { pile: Arrangement; dents: readonly Dent[]; front: Front }) {
  const { pile, front } = props;
  const shown = props.dents.filter((dent) => isInView(dent) && dent.depth > LEAST_DENT);
  return shown.map(({ sphere, other, depth }) => {
    const surface = surfaceOf(other);
    const radius = at(pile.radii, sphere);
    const [x, y] = front.place(pointAt(pile.centres, sphere));
    const [toX, toY] = front.place(anchorOf(pile, sphere, surface));
    // Two spheres curve away from each other, so their overlap is narrower than one with a wall.
    const bend =
      typeof surface === "number" ? 1 / radius + 1 / at(pile.radii, surface) : 1 / radius;
    const span = typeof surface === "number" ? radius + at(pile.radii, surface) - depth : radius;
    const share = (radius - depth / 2) / span;
    const degrees = (180 / Math.PI) * Math.atan2(toY - y, toX - x);
    return (
      <ellipse
        key={`${sphere} ${surface}`}
        class="pile-overlap"
        rx={(front.scale * depth) / 2}
        ry={0.9 * front.scale * Math.sqrt((2 * depth) / bend)}
        transform={`translate(${mix(x, toX, share)} ${mix(y, toY, share)}) rotate(${degrees})`}
      />
    );
  });
}

export function Forces(props: { pile: Arrangement; certificate: Certificate; front: Front }) {
  const { pile, front } = props;
  const contacts = props.certificate.contacts.filter(isInView);
  const strongest = Math.max(...contacts.map(({ force }) => force));
  return contacts.map(({ sphere, other, force }) => {
    const [x1, y1] = front.place(pointAt(pile.centres, sphere));
    const [x2, y2] = front.place(anchorOf(pile, sphere, surfaceOf(other)));
    const width = Math.max(1, THICKEST_FORCE * front.scale * Math.sqrt(force / strongest));
    return (
      <line
        key={`${sphere} ${surfaceOf(other)}`}
        class="pile-force"
        {...{ x1, y1, x2, y2 }}
        stroke-width={width}
      />
    );
  });
}
