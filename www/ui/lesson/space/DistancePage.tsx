import { useState } from "preact/hooks";
import { radiusScale } from "../../../scene/colours";
import { at } from "../../../scene/picture";
import { Button } from "../../basics/Button";
import { Drawing } from "../../drawing/Drawing";
import { useGlide } from "../../drawing/motion";
import { formatNumber } from "../../format";
import { asGiven, type Order, radiiIn, swapped } from "../../sequences/order";
import { SequenceEditor } from "../../sequences/SequenceEditor";
import { FOUR } from "../instances";
import { Page, Word } from "../Page";
import { distance } from "./space";
import "./Space.css";

const { radii } = FOUR;
const COLOURS = radiusScale(radii);
const FIXED = asGiven(radii);
const CHANGES: readonly [string, Order][] = [
  ["Swap 3 and 4", swapped(FIXED, 0, 1)],
  ["Swap 3 and 6", swapped(FIXED, 0, 3)],
  ["Reverse", FIXED.toReversed()],
];
const TURNS = ["1st", "2nd", "3rd", "4th"];
const MARGIN = { top: 40, bottom: 58 };
const MOST_BAR_PIXELS = 72;
const NARROW_BAR_PIXELS = 40;

/** The two orders as pairs of bars, with the difference in each pair. */
export function Bars({ yours }: { yours: readonly number[] }) {
  const heights = useGlide(yours);
  return (
    <Drawing label={`Bars of the fixed sequence, ${radii}, beside those of yours, ${yours}`}>
      {({ width, height }) => {
        const floor = height - MARGIN.bottom;
        const level = (radius: number) => floor - ((floor - MARGIN.top) * radius) / COLOURS.largest;
        const bar = Math.min(MOST_BAR_PIXELS, width / (2.6 * yours.length));
        return yours.map((radius, turn) => {
          const fixed = at(radii, turn);
          const [fixedTop, top] = [level(fixed), level(at(heights, turn))];
          const middle = width / 2 + 2.55 * bar * (turn - (yours.length - 1) / 2);
          const sides = [
            { name: "fixed", x: -bar, y: fixedTop, radius: fixed, colour: "var(--line)" },
            { name: "yours", x: 0, y: top, radius, colour: COLOURS.css(radius) },
          ];
          return (
            <g key={turn} transform={`translate(${middle} 0)`}>
              {sides.map(({ name, x, y, radius, colour }) => (
                <g key={name}>
                  <rect class="bars-bar" x={x} y={y} width={bar} height={floor - y} fill={colour} />
                  <text class="drawing-label" x={x + bar / 2} y={floor - 16}>
                    {radius}
                  </text>
                  <text
                    class="drawing-muted"
                    x={x + bar / 2}
                    y={floor + 12}
                    font-size={bar < NARROW_BAR_PIXELS ? "0.8em" : undefined}
                  >
                    {name}
                  </text>
                </g>
              ))}
              <rect
                class="bars-difference"
                x={top < fixedTop ? -bar : 0}
                y={Math.min(top, fixedTop)}
                width={bar}
                height={Math.abs(top - fixedTop)}
              />
              <text class="bars-gap" y={Math.min(top, fixedTop) - 13}>
                {radius === fixed ? "same" : `differ by ${Math.abs(radius - fixed)}`}
              </text>
              <text y={floor + 32}>{TURNS[turn]}</text>
            </g>
          );
        });
      }}
    </Drawing>
  );
}

export function DistancePage() {
  const [order, setOrder] = useState(FIXED);
  const yours = radiiIn(order, radii);
  const squares = yours.map((radius, turn) => `${Math.abs(radius - at(radii, turn))}²`);
  const apart = distance(FIXED, order, radii);
  return (
    <Page
      title="How different are two sequences?"
      lead={
        <p>
          Take just four spheres, and draw a sequence as bars, each as tall as a radius. One
          sequence is fixed at 3, 4, 5, 6. Change the other, and compare them: first with first,
          second with second.
        </p>
      }
      figure={
        <>
          <Bars yours={yours} />
          <p class="lesson-caption bars-sum" role="status">
            All differences together: √({squares.join(" + ")}) ={" "}
            <b data-testid="lesson-distance" data-value={apart} data-answer>
              {formatNumber(apart, 3)}
            </b>
          </p>
        </>
      }
    >
      <SequenceEditor radii={radii} order={order} onChange={setOrder} />
      <div class="row">
        {CHANGES.map(([name, changed]) => (
          <Button
            key={name}
            small
            aria-pressed={`${changed}` === `${order}`}
            onClick={() => setOrder(changed)}
          >
            {name}
          </Button>
        ))}
      </div>
      <Word seen={apart > 0} task="Swap two spheres, and watch the bars.">
        <p>
          All the differences together, here {formatNumber(apart, 3)}, are the <dfn>distance</dfn>{" "}
          between the two sequences. It is Pythagoras’s rule, with four differences instead of two.
        </p>
        <p>
          Swapping spheres of nearly the same size is a short step. Swapping a large with a small
          one is a long step. Try both.
        </p>
      </Word>
    </Page>
  );
}
