import { useEffect, useMemo } from "preact/hooks";
import { settings } from "../../../state/document";
import { WORK_PER_SECOND } from "../../../state/links/consent";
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
    // This page has no Stop, so a long budget of work is cut to the same few seconds.
    const asked = settings.value.work;
    const work = asked && Math.min(asked, SECONDS * WORK_PER_SECOND);
    const budget = { seed: seed.value, seconds: SECONDS, work };
    for (const { lane, method } of runners) lane.start(instance, method, budget);
  }

  return (
    <Page
      title="A race against a newer method"
      lead={
        <p>
          DNS builds every try from an empty box. Under the tab “The box”, this site uses a newer
          method, “Automatic”, which keeps one pile and improves it. Give both the same spheres and
          the same few seconds.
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
          Automatic makes the spheres <b>soft</b>, as in step 1, and <b>shakes</b> them under the
          lid, ever more gently, while it <b>swaps</b> spheres of like size. This is called{" "}
          <dfn>annealing</dfn>.
        </p>
        <p>
          It usually wins because its swaps keep the rest of a good pile, which DNS must build
          again. But DNS’s idea needs no shaking: it serves wherever an order decides the result, as
          in cutting cloth or planning jobs.
        </p>
      </Word>
    </Page>
  );
}
