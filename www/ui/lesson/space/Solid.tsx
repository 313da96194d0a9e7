import { POSES, View } from "../../../scene/camera";
import { at, clamp, type Point } from "../../../scene/picture";
import { Drawing, type Size } from "../../drawing/Drawing";
import { heightColour, paleness, rangeOf } from "../../drawing/heights";
import { useTurning } from "../../drawing/motion";

import type { Order } from "../../sequences/order";
import { capOutlines } from "./cap";
import { BETA, CORNERS, chosenOrder, EDGES, FACES, isWithin } from "./corners";
import "./Space.css";

interface SolidProps {
  /** Of each corner's local minimum. */
  heights: readonly number[];
  /** The radius of a ball around the chosen corner. Without it, pointing is enough to choose. */
  reach?: number;
  /** A line to measure, from the chosen corner to this one. */
  ruler?: { to: Order; name: string };
}

interface Spot {
  x: number;
  y: number;
  depth: number;
}

/** In parallel, so that a ball looks as large as it is, and from where no corner hides another. */
const HOME = { ...POSES.home, azimuth: 0.42, elevation: 0.28, perspective: 0 };
const MARGIN_PIXELS = 34;
const SHADE = 0.13;
/** A corner's radius as a share of a unit of distance, and the least in pixels that holds its name. */
const DOT = { share: 0.2, least: 7, named: 17, most: 21 };
/** Up to this paleness a corner's name is written in white. */
const DARK = 0.42;
const NO_MARGIN = { top: 0, right: 0, bottom: 0, left: 0 };

function project(pose: typeof HOME, size: Size) {
  const view = View.framing(pose, [1, 1, 1], { ...size, margin: NO_MARGIN });
  const scale = (Math.min(size.width, size.height) - 2 * MARGIN_PIXELS) / BETA;
  const place = (point: Point) => {
    const [right, up, depth] = view.turn(...point);
    return { x: size.width / 2 + scale * right, y: size.height / 2 - scale * up, depth };
  };
  const cap = (centre: Point, reach: number) =>
    capOutlines(view.turn(...centre), reach).map((outline) =>
      outline
        .map(([right, up]) => `${size.width / 2 + scale * right},${size.height / 2 - scale * up}`)
        .join(" "),
    );
  return { scale, place, cap };
}

/** A face that looks towards the eye, shaded as if lit from the upper left. */
function Face({ spots, middle, rim }: { spots: readonly Spot[]; middle: Spot; rim: number }) {
  const mean = (key: keyof Spot) => spots.reduce((sum, spot) => sum + spot[key], 0) / spots.length;
  const [x, y] = [mean("x"), mean("y")];
  if (mean("depth") < 0) return null;
  const angle = (spot: Spot) => Math.atan2(spot.y - y, spot.x - x);
  const outline = spots.toSorted((one, other) => angle(one) - angle(other));
  const away = (x - middle.x + y - middle.y) / rim;
  return (
    <polygon
      class="solid-face"
      opacity={SHADE * (1.2 + away)}
      points={outline.map((spot) => `${spot.x},${spot.y}`).join(" ")}
    />
  );
}

/** Every sequence of four spheres as a corner, coloured by its height. */
export function Solid({ heights, reach, ruler }: SolidProps) {
  const { pose, turning } = useTurning(HOME);
  const range = rangeOf(heights);
  const chosen = chosenOrder.value;
  return (
    <Drawing
      label="The 24 sequences as corners of a solid. Drag or use the arrow keys to turn it."
      {...turning}
    >
      {(size) => {
        const { scale, place, cap } = project(pose, size);
        const corners = CORNERS.map((corner, index) => ({
          ...corner,
          ...place(corner.point),
          height: at(heights, index),
          isChosen: isWithin(0, chosen, corner.order),
          isInside: reach === undefined || isWithin(reach, chosen, corner.order),
        }));
        const centre = corners.find(({ isChosen }) => isChosen);
        const end = ruler && corners.find(({ order }) => isWithin(0, ruler.to, order));
        const dot = clamp(DOT.share * scale, DOT.least, DOT.most);
        const rim = (scale * BETA) / 2;
        return (
          <>
            <circle class="solid-sphere" cx="50%" cy="50%" r={rim} />
            {FACES.map((face) => (
              <Face
                key={`${face}`}
                spots={face.flatMap((index) => corners[index] ?? [])}
                middle={place([0, 0, 0])}
                rim={rim}
              />
            ))}
            {EDGES.map((edge) => {
              const ends = edge.flatMap((index) => corners[index] ?? []);
              const isFar = ends.reduce((sum, { depth }) => sum + depth, 0) < 0;
              const points = ends.map(({ x, y }) => `${x},${y}`).join(" ");
              return (
                <polyline key={`${edge}`} class="solid-edge" data-far={isFar} points={points} />
              );
            })}
            {centre && reach !== undefined && (
              <>
                <g class="solid-cap">
                  {cap(centre.point, reach).map((points, part) => (
                    <polygon key={part} points={points} />
                  ))}
                </g>
                <circle class="solid-ball" cx={centre.x} cy={centre.y} r={scale * reach} />
              </>
            )}
            {centre &&
              reach !== undefined &&
              !ruler &&
              corners.map(
                ({ name, x, y, isInside }) =>
                  isInside && (
                    <line
                      key={name}
                      class="solid-spoke"
                      x1={centre.x}
                      y1={centre.y}
                      x2={x}
                      y2={y}
                    />
                  ),
              )}
            {centre && end && end !== centre && (
              <line class="solid-ruler" x1={centre.x} y1={centre.y} x2={end.x} y2={end.y} />
            )}
            {corners
              .toSorted((one, other) => one.depth - other.depth)
              .map(({ name, order, x, y, depth, height, isChosen, isInside }) => {
                const choose = () => {
                  chosenOrder.value = order;
                };
                const radius = dot * (1 + depth / (2 * BETA));
                const holdsName = dot >= DOT.named;
                return (
                  <g
                    key={name}
                    class="solid-corner"
                    data-name={name}
                    data-chosen={isChosen}
                    data-inside={reach === undefined ? undefined : isInside}
                    transform={`translate(${x} ${y})`}
                    onPointerDown={choose}
                    onPointerMove={(event) => reach === undefined && !event.buttons && choose()}
                  >
                    <circle class="solid-target" r={radius + 7} />
                    <circle r={radius} fill={heightColour(height, range)} />
                    {holdsName && isInside && (
                      <text
                        class="solid-name"
                        font-size={0.68 * radius}
                        data-dark={paleness(height, range) < DARK}
                      >
                        {name}
                      </text>
                    )}
                    {!holdsName && isChosen && (
                      <text class="drawing-label" y={-radius - 16}>
                        {name}
                      </text>
                    )}
                  </g>
                );
              })}
            {centre && end && end !== centre && (
              <text
                class="drawing-label solid-length"
                x={(centre.x + end.x) / 2}
                y={(centre.y + end.y) / 2 - 14}
              >
                {ruler.name}
              </text>
            )}
          </>
        );
      }}
    </Drawing>
  );
}
