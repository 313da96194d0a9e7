import { useRef } from "preact/hooks";
import { HeightKey, rangeOf } from "../../drawing/heights";
import { SmallBox } from "../../drawing/SmallBox";
import { formatNumber } from "../../format";
import { Fault } from "../../sequences/Fault";
import { asGiven, radiiIn } from "../../sequences/order";
import { SequenceEditor } from "../../sequences/SequenceEditor";
import { FOUR } from "../instances";
import { Page, Word } from "../Page";
import { averageChange, chosenOrder, EDGES, isWithin, PAIRS, useCorners } from "./corners";
import { Solid } from "./Solid";
import { distance } from "./space";

/** The sequence that the page before measured from. */
const FIXED = asGiven(FOUR.radii);

const CHANGES = [
  ["along an edge", EDGES],
  ["any two dots", PAIRS],
] as const;

export function ChosenOrder() {
  return (
    <SequenceEditor
      radii={FOUR.radii}
      order={chosenOrder.value}
      onChange={(order) => {
        chosenOrder.value = order;
      }}
    />
  );
}

export function CornersPage() {
  const { value: tried, error } = useCorners();
  const order = chosenOrder.value;
  const first = useRef(order).current;
  const heights = tried?.map(({ settled }) => settled.height) ?? [];
  const chosen = tried?.find((attempt) => isWithin(0, attempt.order, order))?.settled;
  return (
    <Page
      title="A map of all the sequences"
      lead={
        <p>
          Four spheres have 24 sequences. Draw each as a dot, so that every two are exactly their
          distance apart, and this solid appears. The dot 3456 is the sequence 3, 4, 5, 6, and an
          edge swaps two spheres of nearly the same size. Pick a dot to see its packing. Drag to
          turn the solid.
        </p>
      }
      figure={
        chosen && (
          <>
            <div class="lesson-pair lesson-with-inset">
              <Solid
                heights={heights}
                ruler={{
                  to: FIXED,
                  name: `distance ${formatNumber(distance(FIXED, order, FOUR.radii), 3)}`,
                }}
              />
              <div class="lesson-panel">
                <h3 aria-live="polite" data-testid="lesson-corner" data-value={chosen.height}>
                  {radiiIn(order, FOUR.radii).join(", ")}, pushed down
                </h3>
                <SmallBox
                  instance={FOUR}
                  centres={chosen.centres}
                  lid={chosen.height}
                  headroom={Math.max(...heights)}
                />
              </div>
            </div>
            <p class="lesson-caption">
              <HeightKey range={rangeOf(heights)} />
            </p>
          </>
        )
      }
    >
      <Fault error={error} />
      <ChosenOrder />
      <Word seen={order !== first} task="Find one of the darkest dots: it has the lowest box.">
        <p>
          <b>A sequence is a place on a map.</b> All of them lie on one globe, whose outline is
          dashed. With more spheres it cannot be drawn, but distance works just the same.
        </p>
        <p>
          Near dots tend to have more alike heights, so it pays to look near a good one. The average
          difference in height:
        </p>
        <div class="solid-changes">
          {CHANGES.map(([name, pairs]) => {
            const change = averageChange(heights, pairs);
            return (
              <p key={name}>
                {name}{" "}
                <span style={{ width: `${(100 * change) / averageChange(heights, PAIRS)}%` }} />{" "}
                <b data-testid="lesson-change" data-value={change}>
                  {change.toFixed(2)}
                </b>
              </p>
            );
          })}
        </div>
      </Word>
    </Page>
  );
}
