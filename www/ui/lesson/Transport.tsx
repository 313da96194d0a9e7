import { Button } from "../basics/Button";
import { Icon } from "../basics/Icon";
import type { Playback } from "./playback";

const SPEEDS = [0.5, 1, 2, 4, 8];

/** Play, Pause, Step and speed. `where` names the position: "Sphere 3 of 20". */
export function Transport({ playback, where }: { playback: Playback; where: string }) {
  const { playing, position, last } = playback;
  return (
    <div class="lesson-transport">
      <Button onClick={playback.toggle}>
        <Icon name={playing ? "pause" : "play"} />
        {playing ? "Pause" : "Play"}
      </Button>
      <Button onClick={playback.step}>
        <Icon name="step" />
        Step
      </Button>
      <select
        aria-label="Speed"
        value={playback.speed}
        onChange={(event) => playback.setSpeed(Number(event.currentTarget.value))}
      >
        {SPEEDS.map((speed) => (
          <option key={speed} value={speed}>
            {speed}× speed
          </option>
        ))}
      </select>
      <input
        type="range"
        aria-label="Position"
        aria-valuetext={where}
        max={last}
        value={position}
        onInput={(event) => playback.seek(event.currentTarget.valueAsNumber)}
      />
      <span class="muted" data-testid="lesson-position">
        {where}
      </span>
    </div>
  );
}
