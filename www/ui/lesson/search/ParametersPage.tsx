import { useState } from "preact/hooks";
import { clamp } from "../../../scene/picture";
import { settings } from "../../../state/document";
import { DEFAULT_SETTINGS } from "../../../state/settings";
import { Button } from "../../basics/Button";
import { counted, formatNumber } from "../../format";
import { TEN } from "../instances";
import { OwnSpheres, own, seed } from "../own";
import { Page, Slider } from "../Page";
import { BRISK, useReplay } from "./replay";
import { dotsOf } from "./rounds";

const SLIDERS = [
  { key: "lambda", label: "λ (lambda): draws in a sample", range: [5, 100, 1] },
  { key: "mu", label: "μ (mu): share of the reach kept on shrinking", range: [0.3, 0.95, 0.05] },
  { key: "tau", label: "τ (tau): the weight of σ in χ = average − τσ", range: [0, 4, 0.25] },
] as const;

/** The lesson's brisk values, but for those that the reader or a link has set. */
function firstValues(): typeof BRISK {
  const values = { ...BRISK };
  for (const { key, range } of SLIDERS) {
    const given = settings.peek()[key];
    if (given !== DEFAULT_SETTINGS[key]) values[key] = clamp(given, range[0], range[1]);
  }
  return values;
}

export function ParametersPage() {
  const [isOwn, setOwn] = useState(false);
  const [values, setValues] = useState(firstValues);
  const isFlat = isOwn && own.value.allEqual;
  const instance = isOwn && !isFlat ? own.value : TEN;
  const replay = useReplay(instance, { seed: seed.value, ...values }, "end");
  const { beats, beat, playback } = replay;
  const shown = beats.slice(0, playback.position + 1).filter(({ decided }) => !decided);
  const dots = shown.flatMap(({ round }) => dotsOf(round));
  const lowest = dots.reduce((least, { height }) => Math.min(least, height), Infinity);
  return (
    <Page
      title="Three numbers steer it"
      lead={
        <p>
          Move a slider, and the whole search runs again. More draws and slower shrinking cost more
          tries, and tend to end lower. The paper takes λ from 50 to 100, μ from 0.9 to 0.95, and
          1.5 for τ.
        </p>
      }
      figure={replay.figure}
    >
      {SLIDERS.map(({ key, ...slider }) => (
        <Slider
          key={key}
          {...slider}
          text={String(values[key])}
          value={values[key]}
          onChange={(value) => setValues({ ...values, [key]: value })}
        />
      ))}
      <p class="lesson-notice" aria-live={playback.ended ? "polite" : "off"} data-answer>
        {beat ? (
          <>
            <b data-testid="lesson-tried">{counted(dots.length, "sequence")}</b> tried. Lowest box:{" "}
            <b data-testid="lesson-found" data-value={lowest}>
              {formatNumber(lowest, 4)}
            </b>
          </>
        ) : (
          "Nothing tried yet."
        )}
      </p>
      {replay.controls}
      <div class="row">
        <Button small aria-pressed={!isOwn} onClick={() => setOwn(false)}>
          The lesson’s spheres
        </Button>
        <Button small aria-pressed={isOwn} onClick={() => setOwn(true)}>
          Your spheres
        </Button>
      </div>
      {isOwn && !isFlat && <OwnSpheres />}
      {isFlat && (
        <p class="lesson-notice">
          Your spheres are all alike, so they have only one sequence, β is 0, and there is nothing
          to search. The map stays with the lesson’s ten.
        </p>
      )}
    </Page>
  );
}
