import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Method, Problem } from "spherebox/engine";
import { changeSettings, settings } from "../../state/document";
import { METHOD_NAMES } from "../../state/settings";
import { Button } from "../basics/Button";
import { Icon } from "../basics/Icon";
import { NumberField } from "../basics/NumberField";
import { HeightChart } from "../charts/HeightChart";
import { refusePositive, refuseWork } from "../controls/refusals";
import { formatCount } from "../format";
import { LaneView } from "./LaneView";
import { Lane } from "./lanes";
import { leader, verdict } from "./verdict";
import "./Race.css";

interface RaceProps {
  instance: Problem;
  unit?: string;
}

const SIDES = [0, 1] as const;
/** The chart ends this far above the higher lid, or the first rough packings would flatten it. */
const CHARTED_ABOVE = 1.15;

function freshSeed(): number {
  return crypto.getRandomValues(new Uint32Array(1))[0] ?? 0;
}

/** Two methods on one instance, side by side, with equal resources. */
export default function Race({ instance, unit }: RaceProps) {
  const chosen = settings.value;
  const lanes = useMemo(() => [new Lane(), new Lane()] as const, []);
  const [methods, setMethods] = useState<[Method, Method]>([
    chosen.method === "auto" ? "dns" : chosen.method,
    "auto",
  ]);
  const states = [lanes[0].state.value, lanes[1].state.value] as const;
  const running = states.some((state) => state.running);
  const [first, second] = states.map((state) => state.best?.packing.height);
  const higher = Math.max(first ?? 0, second ?? 0);
  const ahead = first && second ? leader(first, second) : null;
  const names = SIDES.map((side) => {
    const name = METHOD_NAMES[methods[side]];
    return methods[0] === methods[1] ? `${name} (${side + 1})` : name;
  }) as [string, string];
  const finished = !running && first && second && !states.some((state) => state.error);
  const eachLane = (act: (lane: Lane) => void) => (): void => lanes.forEach(act);

  useLayoutEffect(
    eachLane((lane) => lane.clear()),
    [instance, methods],
  );
  useEffect(() => eachLane((lane) => lane.dispose()), []);

  function start(): void {
    const seed = chosen.seed ?? freshSeed();
    for (const side of SIDES) lanes[side].start(instance, methods[side], { ...chosen, seed });
  }

  return (
    <section class="race" data-testid="race" data-running={running}>
      <div class="race-head">
        <div>
          <h2>Race two methods</h2>
          <p class="muted">
            The same spheres, seed and budget, one worker each, at the same time. The lower box
            wins.
          </p>
        </div>
        <form
          class="race-start"
          onSubmit={(event) => {
            event.preventDefault();
            if (running) eachLane((lane) => lane.stop())();
            else start();
          }}
        >
          <NumberField
            label={chosen.work === null ? "Seconds each" : "Work each"}
            value={chosen.work ?? chosen.seconds}
            refusal={chosen.work === null ? refusePositive : refuseWork}
            onChange={(value) =>
              value && changeSettings(chosen.work === null ? { seconds: value } : { work: value })
            }
          />
          <Button variant="primary" type="submit" formNoValidate={running}>
            <Icon name={running ? "stop" : "play"} />
            {running ? "End the race" : "Start the race"}
          </Button>
        </form>
      </div>
      <div class="race-lanes">
        {SIDES.map((side) => (
          <LaneView
            key={side}
            side={side === 0 ? "First" : "Second"}
            instance={instance}
            unit={unit}
            method={methods[side]}
            onMethod={(method) =>
              setMethods(side === 0 ? [method, methods[1]] : [methods[0], method])
            }
            lane={lanes[side]}
            headroom={higher}
            busy={running}
            leading={ahead === side}
          />
        ))}
      </div>
      <p class="race-verdict" role="status">
        {finished && (
          <>
            <b>{verdict({ name: names[0], height: first }, { name: names[1], height: second })}</b>{" "}
            <span class="muted">
              Seed {states[0].seed}; {formatCount(states[0].work)} against{" "}
              {formatCount(states[1].work)} units of work. One race proves little: another seed may
              end otherwise.
            </span>
          </>
        )}
      </p>
      {first || second ? (
        <HeightChart
          runs={SIDES.map((side) => ({
            label: names[side],
            points: states[side].points.filter(({ height }) => height <= CHARTED_ABOVE * higher),
          }))}
          until={Math.max(states[0].seconds, states[1].seconds)}
          unit={unit}
        />
      ) : (
        <p class="race-no-chart muted">
          Start the race to see each method’s best height fall with time, here on one chart.
        </p>
      )}
    </section>
  );
}
