import { at, clamp } from "../../../scene/picture";
import { Drawing, onArrows, pointerIn } from "../../drawing/Drawing";
import { paleness, type Range } from "../../drawing/heights";
import { useGlide } from "../../drawing/motion";
import type { Order } from "../../sequences/order";
import { type Beat, type Dot, leastChi, NAMES, reachOf } from "./rounds";

interface SearchMapProps {
  beat: Beat;
  /** All that have been tried so far, lowest first. */
  dots: readonly Dot[];
  range: Range;
  shadowOf: (order: Order) => readonly [number, number];
  chosen: Dot;
  onChoose: (dot: Dot) => void;
}

/** The share of the drawing that the circle of all sequences may take. */
const FILL = 0.8;
const LABEL_PIXELS = 30;
const PALEST = 0.92;
const DOT_PIXELS = { fresh: 6.5, old: 2.5, chosen: 17, centre: 12 };
/** Of earlier rounds, only the lowest are drawn beyond this many: more would fill the map. */
const MOST_OLD_DOTS = 1200;

/** The sequences that the search has tried, and its three neighbourhoods. */
export function SearchMap({ beat, dots, range, shadowOf, chosen, onChoose }: SearchMapProps) {
  const { round } = beat;
  const movesOn = beat.decided && !round.converged;
  const [centres, reach] = [movesOn ? round.chosen : round.centres, reachOf(beat)];
  // While the circles move, only the sample that draws them stays large.
  const bet =
    movesOn && round.centres.length > 0 ? leastChi(round.samples)?.neighbourhood : undefined;
  const moving = useGlide([reach, ...centres.flatMap(({ sequence }) => shadowOf(sequence))]);
  const isFresh = (dot: Dot) =>
    dot.round === round.number && dot.neighbourhood === (bet ?? dot.neighbourhood);
  const old = dots.filter((dot) => !isFresh(dot)).slice(0, MOST_OLD_DOTS);
  const drawn = [...old.toReversed(), ...dots.filter(isFresh).toReversed()];
  const browse = onArrows((right, up) =>
    onChoose(dots[clamp(dots.indexOf(chosen) + right + up, 0, dots.length - 1)] ?? chosen),
  );
  return (
    <Drawing
      label="A map of the sequences tried. The arrow keys go through them by height."
      role="application"
      tabIndex={0}
      onKeyDown={browse}
    >
      {({ width, height }) => {
        const scale =
          Math.min(FILL * width, FILL * height, height - 2 * LABEL_PIXELS) / beat.round.beta;
        const place = ([right, up]: readonly [number, number]) => ({
          cx: width / 2 + scale * right,
          cy: height / 2 - scale * up,
        });
        const rim = (scale * beat.round.beta) / 2;
        const middles = centres.map((_, n) =>
          place([at(moving, 1 + 2 * n), at(moving, 2 + 2 * n)]),
        );

        function chooseNearest(event: PointerEvent): void {
          const [x, y] = pointerIn(event);
          const away = (dot: Dot): number => {
            const { cx, cy } = place(shadowOf(dot.order));
            return Math.hypot(cx - x, cy - y);
          };
          onChoose(drawn.reduce((near, dot) => (away(dot) <= away(near) ? dot : near), chosen));
        }

        return (
          <g class="map" onPointerUp={chooseNearest}>
            <rect width={width} height={height} fill="transparent" />
            <circle class="map-all" {...place([0, 0])} r={rim} />

            {middles.map((middle, side) => (
              <circle
                key={side}
                class="map-reach"
                data-side={side}
                {...middle}
                r={scale * at(moving, 0)}
              />
            ))}
            {drawn.map((dot, index) => (
              <circle
                key={index}
                class={isFresh(dot) ? "map-fresh" : "map-old"}
                data-side={dot.round > 0 ? dot.neighbourhood : "all"}
                {...place(shadowOf(dot.order))}
                r={isFresh(dot) ? DOT_PIXELS.fresh : DOT_PIXELS.old}
                fill-opacity={1 - PALEST * paleness(dot.height, range)}
              />
            ))}
            {movesOn &&
              round.centres.map(({ sequence }, side) => {
                const [from, to] = [place(shadowOf(sequence)), middles[side]];
                return (
                  <line
                    key={side}
                    class="map-trail"
                    data-side={side}
                    x1={from.cx}
                    y1={from.cy}
                    x2={to?.cx}
                    y2={to?.cy}
                  />
                );
              })}
            {middles.map(({ cx, cy }, side) => (
              <g
                key={side}
                class="map-centre"
                data-side={side}
                transform={`translate(${cx} ${cy})`}
              >
                <circle r={DOT_PIXELS.centre} />
                <text>{NAMES[side]}</text>
              </g>
            ))}
            <text
              class="drawing-muted drawing-label"
              x="50%"
              y={height / 2 + rim + LABEL_PIXELS / 2}
            >
              all sequences lie in here
            </text>
            <circle class="map-chosen" {...place(shadowOf(chosen.order))} r={DOT_PIXELS.chosen} />
          </g>
        );
      }}
    </Drawing>
  );
}
