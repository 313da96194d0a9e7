import { useEffect, useMemo, useState } from "preact/hooks";
import { Button } from "../basics/Button";
import { Icon } from "../basics/Icon";
import { FrictionSlider } from "../question/FrictionSlider";
import { Lane } from "../race/lanes";
import { BedView } from "./BedView";
import { COUNT, KINDS } from "./kinds";
import "./Beds.css";

/** About that of sand, so that the poured bed stands well above the others. */
const FIRST_FRICTION = "0.5";
/** About as long as a watched pour takes. */
const SEARCH_SECONDS = 10;

/** Poured, tapped, jammed and best, side by side. */
export default function Beds() {
  const beds = useMemo(() => KINDS.map((kind) => ({ kind, lane: new Lane() })), []);
  const [friction, setFriction] = useState(FIRST_FRICTION);
  const running = beds.some(({ lane }) => lane.state.value.running);
  const eachLane = (act: (lane: Lane) => void) => (): void => {
    for (const { lane } of beds) act(lane);
  };
  useEffect(() => eachLane((lane) => lane.dispose()), []);

  function start(): void {
    // One seed, so that the tapped bed begins as the poured one.
    const [seed] = crypto.getRandomValues(new Uint32Array(1));
    for (const { kind, lane } of beds) {
      const task = kind.task(Number(friction));
      const budget = task.question === "pour" ? { paced: true } : { seconds: SEARCH_SECONDS };
      lane.start(task, "auto", { seed, ...budget });
    }
  }

  return (
    <section class="beds" data-testid="beds" data-running={running}>
      <div class="beds-head">
        <div>
          <h2>One tube, four beds</h2>
          <p class="muted">
            The same {COUNT} spheres go into each. Which bed will be the lowest, and by how much?
          </p>
        </div>
        <div class="beds-start">
          <FrictionSlider value={friction} onInput={setFriction} />
          <Button variant="primary" onClick={running ? eachLane((lane) => lane.stop()) : start}>
            <Icon name={running ? "stop" : "play"} />
            {running ? "Stop" : "Start"}
          </Button>
        </div>
      </div>
      <div class="beds-row">
        {beds.map((bed) => (
          <BedView key={bed.kind.name} {...bed} />
        ))}
      </div>
    </section>
  );
}
