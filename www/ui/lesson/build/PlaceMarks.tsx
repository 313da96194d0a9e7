import type { Place } from "spherebox/engine";
import type { View } from "../../../scene/camera";
import { anchorOf } from "../../../scene/contacts";
import { type Arrangement, at, mix, type Point } from "../../../scene/picture";
import { discIn } from "../../drawing/SmallBox";
import { surfaceOf } from "../../viewer/forces";

interface PlaceMarksProps {
  view: View;
  /** The spheres so far. */
  pile: Arrangement;
  sphere: number;
  colour: string;
  places: readonly Place[];
  pointed: number;
  onPoint: (place: number) => void;
}

const MARK_PIXELS = 12;
const BADGE_PIXELS = 9;

export function placeName(index: number): string {
  return String.fromCharCode("A".charCodeAt(0) + index);
}

/** Where the sphere, put in a place, touches each of its three surfaces. */
function contactPoints(pile: Arrangement, sphere: number, { centre, touches }: Place): Point[] {
  const centres = Array.from(pile.centres).toSpliced(3 * sphere, 3, ...centre);
  const radius = at(pile.radii, sphere);
  return touches.map(surfaceOf).map((surface) => {
    const anchor = anchorOf({ ...pile, centres }, sphere, surface);
    const share = typeof surface === "number" ? radius / (radius + at(pile.radii, surface)) : 1;
    return centre.map((value, axis) => mix(value, at(anchor, axis), share)) as Point;
  });
}

/** A letter at each place that the next sphere could take, and its ghost at one of them. */
export function PlaceMarks(props: PlaceMarksProps) {
  const { view, pile, sphere, places, pointed, onPoint } = props;
  const place = places[pointed];
  if (!place) return null;
  const ghost = discIn(view, place.centre, at(pile.radii, sphere));
  const [footX, footY] = view.project([place.centre[0], place.centre[1], 0]);
  return (
    <>
      {places.map(({ centre }, index) => {
        const { x, y, radius } = discIn(view, centre, at(pile.radii, sphere));
        return <circle key={index} class="place-other" cx={x} cy={y} r={radius} />;
      })}
      <line class="place-other" x1={ghost.x} y1={ghost.y} x2={footX} y2={footY} />
      <circle class="place-ghost" cx={ghost.x} cy={ghost.y} r={ghost.radius} fill={props.colour} />
      {ghost.radius > 3 * BADGE_PIXELS &&
        contactPoints(pile, sphere, place).map((point, index) => {
          const [x, y] = view.project(point);
          return (
            <g key={index} class="place-touch">
              <line x1={ghost.x} y1={ghost.y} x2={x} y2={y} />
              <circle cx={x} cy={y} r={BADGE_PIXELS} />
              <text x={x} y={y}>
                {index + 1}
              </text>
            </g>
          );
        })}
      {places.map(({ centre }, index) => {
        const [x, y] = view.project(centre);
        return (
          <g
            key={index}
            class="place-mark"
            data-pointed={index === pointed}
            transform={`translate(${x} ${y})`}
            onPointerEnter={() => onPoint(index)}
          >
            <circle r={Math.min(MARK_PIXELS, Math.max(BADGE_PIXELS, ghost.radius / 3))} />
            <text>{placeName(index)}</text>
          </g>
        );
      })}
    </>
  );
}
