import type { ComponentChildren } from "preact";
import type { Problem, Surface } from "spherebox/engine";
import { POSES, View } from "../../scene/camera";
import { radiusScale } from "../../scene/colours";
import { at, type Point, pointAt } from "../../scene/picture";
import { formatNumber } from "../format";
import { Ball } from "./Ball";
import { Drawing } from "./Drawing";
import { useGlide, useTurning } from "./motion";

interface SmallBoxProps {
  instance: Problem;
  /** x, y and z of each sphere; NaN for one that is not placed yet. */
  centres: readonly number[];
  lid: number | null;
  /** The height to leave room for, so that the scale stays as the lid moves. */
  headroom: number;
  /** Walls to light up, because something touches them. */
  lit?: readonly Surface[];
  /** What is drawn over the spheres. */
  children?: (view: View) => ComponentChildren;
}

/** The lid's height is written beside it, or above it in a narrow drawing. */
const MARGINS = {
  beside: { top: 14, right: 72, bottom: 14, left: 14 },
  above: { top: 26, right: 6, bottom: 6, left: 6 },
};
const SHADOW_CORNERS = 28;
const NARROW_PIXELS = 260;
/** With more spheres than this, their labels would hide each other. */
const MOST_LABELLED = 30;

/** Each wall's two corners of the base. Those that face the eye are drawn solid. */
const WALLS: readonly { name: Surface; ends: readonly number[]; inwards: Point }[] = [
  { name: "front", ends: [0, 1], inwards: [0, 1, 0] },
  { name: "right", ends: [1, 2], inwards: [-1, 0, 0] },
  { name: "back", ends: [2, 3], inwards: [0, -1, 0] },
  { name: "left", ends: [3, 0], inwards: [1, 0, 0] },
];

/** Where a sphere is in a view, and how large. */
export function discIn(view: View, centre: Point, radius: number) {
  const [x, y, depth] = view.project(centre);
  return { x, y, depth, radius: radius * view.scale * view.magnification(depth) };
}

/** The outline on the floor straight under a sphere. */
function shadowIn(view: View, [x, y]: Point, radius: number): Point[] {
  return Array.from({ length: SHADOW_CORNERS }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / SHADOW_CORNERS;
    return view.project([x + radius * Math.cos(angle), y + radius * Math.sin(angle), 0]);
  });
}

/** A few spheres in their box, each marked with its radius. */
export function SmallBox({ instance, headroom, children, ...props }: SmallBoxProps) {
  const { length, width, radii } = instance;
  const { pose, turning } = useTurning(POSES.home);
  const moving = useGlide([...props.centres, props.lid ?? Number.NaN]);
  const lid = at(moving, moving.length - 1);
  const hasLid = Number.isFinite(lid);
  const scale = radiusScale(radii);
  const base = [
    [0, 0],
    [length, 0],
    [length, width],
    [0, width],
  ] as const;
  return (
    <Drawing label="The spheres in their box. Drag or use the arrow keys to turn it." {...turning}>
      {(size) => {
        const isNarrow = size.width < NARROW_PIXELS;
        const margin = MARGINS[isNarrow ? "above" : "beside"];
        const view = View.framing(pose, [length, width, headroom], { ...size, margin });
        const ring = (z: number) => base.map(([x, y]) => view.project([x, y, z]));
        const path = (points: Point[]) => points.map(([x, y]) => `${x},${y}`).join(" ");
        const [floor, top] = [ring(0), ring(hasLid ? lid : headroom)];
        const [tagX, tagY] = top.reduce((most, corner) => (corner[0] > most[0] ? corner : most));
        const discs = Array.from(radii, (size, sphere) => ({
          sphere,
          colour: scale.css(size),
          label: radii.length <= MOST_LABELLED ? formatNumber(size, 3) : undefined,
          ...discIn(view, pointAt(moving, sphere), size),
        }));
        const placed = discs.filter(({ depth }) => Number.isFinite(depth));
        return (
          <>
            <polygon
              class="drawing-floor"
              data-lit={props.lit?.includes("floor")}
              points={path(floor)}
            />
            {placed.map(({ sphere }) => (
              <polygon
                key={sphere}
                class="drawing-shadow"
                points={path(shadowIn(view, pointAt(moving, sphere), at(radii, sphere)))}
              />
            ))}
            {WALLS.map(({ name, ends, inwards }) => (
              <polygon
                key={`${ends}`}
                data-lit={props.lit?.includes(name)}
                class={view.turn(...inwards)[2] > 0 ? "drawing-wall" : "drawing-edge"}
                points={path([
                  ...ends.map((end) => floor[end] as Point),
                  ...ends.toReversed().map((end) => top[end] as Point),
                ])}
              />
            ))}
            {placed
              .toSorted((one, other) => one.depth - other.depth)
              .map((disc) => (
                <Ball key={disc.sphere} {...disc} />
              ))}
            <polygon class={hasLid ? "drawing-lid" : "drawing-edge"} points={path(top)} />
            {props.lid !== null && (
              <text
                class="drawing-height"
                data-above={isNarrow}
                x={isNarrow ? size.width / 2 : tagX + 6}
                y={isNarrow ? Math.min(...top.map(([, y]) => y)) - margin.top / 2 : tagY}
              >
                {formatNumber(props.lid, 4)}
              </text>
            )}
            {children?.(view)}
          </>
        );
      }}
    </Drawing>
  );
}
