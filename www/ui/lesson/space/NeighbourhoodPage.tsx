import { useLayoutEffect, useState } from "preact/hooks";
import { HeightKey, rangeOf } from "../../drawing/heights";
import { formatNumber } from "../../format";
import { Fault } from "../../sequences/Fault";
import { asGiven, radiiIn } from "../../sequences/order";
import { FOUR } from "../instances";
import { Page, Slider, Word } from "../Page";
import { ChosenOrder } from "./CornersPage";
import { BETA, chosenOrder, isWithin, ORDERS, opposite, useCorners } from "./corners";
import { Solid } from "./Solid";

const PER_CENT = [0, 100, 1] as const;
const FIRST_PER_CENT = 14;

export function NeighbourhoodPage() {
  const { value: tried, error } = useCorners();
  const [perCent, setPerCent] = useState(FIRST_PER_CENT);
  // The page before ends on the lowest corner, near which there is nothing to gain.
  useLayoutEffect(() => {
    chosenOrder.value = asGiven(FOUR.radii);
  }, []);
  const reach = (BETA * perCent) / 100;
  const centre = chosenOrder.value;
  const heights = tried?.map(({ settled }) => settled.height) ?? [];
  const inside = tried?.filter(({ order }) => isWithin(reach, centre, order)) ?? [];
  const holdsAll = inside.length === ORDERS.length;
  const lowest = Math.min(...inside.map(({ settled }) => settled.height));
  return (
    <Page
      title="Looking nearby"
      lead={
        <p>
          Grow a ball around one dot, and it takes in the sequences within that distance. That
          distance is the ball’s <b>reach</b>. Does it catch a lower box? Pick another dot to move
          the ball.
        </p>
      }
      figure={
        tried && (
          <>
            <Solid
              heights={heights}
              reach={reach}
              ruler={
                holdsAll
                  ? {
                      to: opposite(centre),
                      name: `β = ${formatNumber(BETA, 3)}`,
                    }
                  : undefined
              }
            />
            <p class="lesson-caption">
              <HeightKey range={rangeOf(heights)} />. The dotted ring is the ball, and blue is the
              part of the globe that it takes in. Grey dots are outside.
            </p>
          </>
        )
      }
    >
      <Fault error={error} />
      <Slider
        label="Reach"
        text={formatNumber(reach, 3)}
        range={PER_CENT}
        value={perCent}
        onChange={setPerCent}
      />
      {tried && (
        <p role="status">
          Around {radiiIn(centre, FOUR.radii).join(", ")}, the ball holds{" "}
          <b data-testid="lesson-inside" data-answer>
            {inside.length} of {ORDERS.length}
          </b>{" "}
          sequences. The lowest box among them is <b>{formatNumber(lowest, 4)}</b>.
        </p>
      )}
      <Word seen={inside.length > 1} task="Slide the reach up until the ball catches other dots.">
        <p>
          The sequences in the ball are a <dfn>neighbourhood</dfn>, and the one in the middle is its{" "}
          <dfn>centre</dfn>. A wide one explores; a narrow one fine-tunes.
        </p>
      </Word>
      {perCent !== FIRST_PER_CENT && (
        <Word seen={holdsAll} task="Grow it until it holds all 24.">
          <p>
            The last to be caught is straight across the solid. That greatest distance, here{" "}
            {formatNumber(BETA, 3)}, is called <dfn>β</dfn> (beta).
          </p>
        </Word>
      )}
      <ChosenOrder />
    </Page>
  );
}
