import { useEffect, useMemo } from "preact/hooks";
import { settings } from "../../../state/document";
import { unit } from "../../../state/reading";
import { METHOD_NAMES } from "../../../state/settings";
import { Button } from "../../basics/Button";
import { LaneView } from "../../race/LaneView";
import { Lane } from "../../race/lanes";
import { leader, verdict } from "../../race/verdict";
import { OwnSpheres, own, seed } from "../own";
import { Page, Word } from "../Page";

const SECONDS = 5;
const RUNNERS = [
  { side: "First", method: "dns" },
  { side: "Second", method: "auto" },
] as const;

export function AutomaticPage() {
  const instance = own.value;
  const runners = useMemo(
    () => RUNNERS.map((runner) => ({ ...runner, lane: new Lane() })),
    [instance],
  );
  const states = runners.map(({ lane }) => lane.state.value);
  const running = states.some((state) => state.running);
  const [first, second] = states.map(({ best }) => best?.packing.height);
  const finished = !running && first && second;
  useEffect(
    () => () => {
      for (const { lane } of runners) lane.dispose();
    },
    [runners],
  );

  function start(): void {
    const budget = { seed: seed.value, seconds: SECONDS, work: settings.value.work };
    for (const { lane, method } of runners) lane.start(instance, method, budget);
  }

  return (
    <Page
      title="What Pack does instead"
      lead={
        <p>
          DNS builds every try from an empty box. Spherebox’s usual method, “Automatic”, keeps one
          pile and improves it. Give both the same spheres and the same budget, and watch how
          differently they move.
        </p>
      }
      figure={
        <div class="lesson-pair lesson-race">
          {runners.map((runner, index) => (
            <LaneView
              key={runner.side}
              {...runner}
              instance={instance}
              unit={unit.value}
              headroom={Math.max(first ?? 0, second ?? 0)}
              busy={running}
              leading={Boolean(first && second && leader(first, second) === index)}
            />
          ))}
        </div>
      }
    >
      <OwnSpheres />
      <Button disabled={running} onClick={start}>
        {running ? "Racing…" : "Start the race"}
      </Button>
      <p role="status" data-testid="lesson-verdict" hidden={!finished}>
        {finished && (
          <b>
            {verdict(
              { name: METHOD_NAMES.dns, height: first },
              { name: METHOD_NAMES.auto, height: second },
            )}
          </b>
        )}
      </p>
      <Word seen={Boolean(finished)} task="Run the race. It takes a few seconds.">
        <p>
          Automatic makes the spheres <b>soft</b>, as in step 1, and keeps <b>shaking</b> them under
          the lid, ever more gently, while it <b>swaps</b> spheres of like size. Cooling slowly like
          this is called <dfn>annealing</dfn>.
        </p>
        <p>
          It usually wins because a swap keeps the rest of a good pile, while one change early in a
          sequence moves every later sphere. With few spheres the two may tie.
        </p>
      </Word>
    </Page>
  );
}
