import { SmallBox } from "../../drawing/SmallBox";
import { formatNumber } from "../../format";
import { Fault } from "../../sequences/Fault";
import { Scores } from "../../sequences/Scores";
import { SequenceEditor } from "../../sequences/SequenceEditor";
import { FIRST_ORDER_OF_FIVE, FIVE } from "../instances";
import { Page, Word } from "../Page";
import { useTries } from "../tries";

/** No order of the five builds higher. */
const HEADROOM = 35;
const STAGES = [
  ["built", "As built: an extreme point"],
  ["settled", "Lid pushed down: a local minimum"],
] as const;

export function ReorderPage() {
  const { order, setOrder, attempt, error, lowest, scores } = useTries(FIVE, FIRST_ORDER_OF_FIVE);
  const isJammed =
    attempt && formatNumber(attempt.built.height, 4) === formatNumber(attempt.settled.height, 4);
  return (
    <Page
      title="The order decides everything"
      lead={
        <p>
          The rule leaves no choice, so one order always builds the same packing. Its spheres can
          still roll: push the lid, and they slide into a local minimum. Change the order, and try
          for a lower one.
        </p>
      }
      figure={
        attempt && (
          <>
            <div class="lesson-pair">
              {STAGES.map(([stage, name]) => (
                <div key={stage} class="lesson-panel">
                  <h3>{name}</h3>
                  <SmallBox
                    instance={FIVE}
                    centres={attempt[stage].centres}
                    lid={attempt[stage].height}
                    headroom={HEADROOM}
                  />
                </div>
              ))}
            </div>
            <p class="lesson-caption">
              {isJammed
                ? "This order is jammed as built, so pushing gains nothing."
                : "The push made the spheres slide, and the lid came down."}
            </p>
          </>
        )
      }
    >
      <Fault error={error} />
      <SequenceEditor radii={FIVE.radii} order={order} onChange={setOrder} />
      <div role="status">
        <Scores scores={scores} digits={4} />
      </div>
      <Word seen={lowest !== undefined} task="Swap two spheres, and watch the lid.">
        <p>
          An order of the spheres is called a <dfn>sequence</dfn>. Each sequence ends at one height
          after the push, so we can search among sequences instead of among positions.
        </p>
        <p>
          Five spheres have 120 sequences, but twenty have over 2 billion billion. To know which to
          try, we need a map of them.
        </p>
      </Word>
    </Page>
  );
}
