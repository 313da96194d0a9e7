import { useLayoutEffect } from "preact/hooks";
import { Button } from "../../basics/Button";
import { formatNumber } from "../../format";
import { Fault } from "../../sequences/Fault";
import { OtherQuestion } from "../own";
import { Page, Word } from "../Page";
import { PileFigure } from "./PileFigure";
import { LOWEST_LID, Pile } from "./pile";
import { LEAST_DENT } from "./Strain";
import "./Pile.css";

/** Outlives the page, so that Back finds the pile as it was left. */
const pile = new Pile();

function State() {
  const jam = pile.jam.value;
  const isSqueezed = pile.frame.value.dents.some(
    ({ other, depth }) => other === "lid" && depth > LEAST_DENT,
  );
  let text = "The lid is up, and the spheres are loose.";
  if (isSqueezed)
    text =
      "Under your hand the spheres are soft. Red is overlap, which is not allowed: let go, and they push back.";
  if (jam) text = `Jammed at ${formatNumber(jam.settled.height, 4)}, with no overlap.`;
  if (jam?.certificate)
    text +=
      " The lines are the forces that hold the lid up. A sphere with no line is loose, and stays where it was left.";
  return (
    <p class="lesson-caption" role="status" data-testid="lesson-caption">
      {text}
    </p>
  );
}

export function LidPage() {
  const minima = pile.minima.value;
  const lowest = Math.min(...minima);
  useLayoutEffect(() => {
    if (pile.frame.peek().centres.length === 0) pile.shake();
  }, []);

  function push(): void {
    pile.moveLid(LOWEST_LID);
    pile.release();
  }

  return (
    <Page
      title="How low can the lid go?"
      lead={
        <p>
          Ten spheres lie in a box, which is just one sphere deep so that you can see them all. The
          aim is the lowest lid with no overlap. Drag the lid down as far as it will go, and let go.
          You can drag the spheres too.
        </p>
      }
      figure={
        <>
          <PileFigure pile={pile} />
          <State />
        </>
      }
    >
      <Fault error={pile.error.value} />
      <div class="row">
        <Button onClick={push}>Push the lid down</Button>
        <Button onClick={() => pile.shake()}>Shake</Button>
      </div>
      {minima.length > 0 && (
        <p class="pile-minima">
          Heights at which it jammed:{" "}
          {minima.map((height) => (
            <b
              key={height}
              data-testid="lesson-minimum"
              data-value={height}
              data-lowest={height === lowest}
            >
              {formatNumber(height, 4)}
            </b>
          ))}
        </p>
      )}
      <Word seen={minima.length > 0} task="Push the lid down until the pile jams.">
        <p>
          No small move of any sphere lets this lid go lower. Such a jam is called a{" "}
          <dfn>local minimum</dfn>.
        </p>
        <p>
          {minima.length > 1
            ? "The same spheres jammed at another height. There are a great many local minima, and pushing only finds the nearest. To find a low one, we need a good way to choose the start. This lesson follows a research paper that gives one."
            : "Is it the lowest of all? Shake, and push again."}
        </p>
      </Word>
      <OtherQuestion />
    </Page>
  );
}
