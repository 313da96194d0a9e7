import { useMemo, useState } from "preact/hooks";
import { clamp } from "../../../scene/picture";
import { settings } from "../../../state/document";
import { DEFAULT_SETTINGS } from "../../../state/settings";
import { Button } from "../../basics/Button";
import { counted, formatNumber } from "../../format";
import { TEN } from "../instances";
import { OwnSpheres, own, seed } from "../own";
import { Page, Slider } from "../Page";
import { figuresOf } from "../spread/samples";
import { BRISK, useReplay } from "./replay";
import { dotsOf } from "./rounds";

const SETTINGS_LISTED = 3;
const SLIDERS = [
  { key: "lambda", label: "Draws in a sample (λ)", range: [5, 100, 1] },
  { key: "mu", label: "Share of the reach kept (μ)", range: [0.3, 0.95, 0.05] },
  { key: "tau", label: "Spreads taken off the average (τ)", range: [0, 4, 0.25] },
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
  const [reruns, setReruns] = useState(0);
  const isFlat = isOwn && own.value.allEqual;
  const instance = isOwn && !isFlat ? own.value : TEN;
  const replay = useReplay(instance, { seed: seed.value + reruns, ...values }, "end");
  const { beats, beat, playback } = replay;
  const shown = beats.slice(0, playback.position + 1).filter(({ decided }) => !decided);
  const dots = shown.flatMap(({ round }) => dotsOf(round));
  const lowest = dots.reduce((least, { height }) => Math.min(least, height), Infinity);
  const setting = `λ ${values.lambda}, μ ${values.mu}, τ ${values.tau}`;
  const ends = useMemo(() => new Map<string, Map<number, number>>(), [instance]);
  if (playback.ended && beat)
    ends.set(setting, (ends.get(setting) ?? new Map()).set(reruns, lowest));
  return (
    <Page
      title="Three numbers steer it"
      lead={
        <p>
          Move a slider, and the whole search runs again. More draws and slower shrinking cost more
          tries, and miss less. But any one run is partly luck, and a hasty one may win. Run each
          setting several times, and compare the averages.
        </p>
      }
      figure={replay.figure}
    >
      {replay.controls}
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
      <ul class="search-jobs muted" aria-label="Where the runs ended">
        {[...ends].slice(-SETTINGS_LISTED).map(([name, runs]) => (
          <li key={name} data-testid="lesson-ends">
            {name} ended at {[...runs.values()].map((height) => formatNumber(height, 4)).join(", ")}
            {runs.size > 1 && (
              <b>: on average {formatNumber(figuresOf([...runs.values()]).mean, 4)}</b>
            )}
          </li>
        ))}
      </ul>
      <div class="row">
        <Button small onClick={() => setReruns(reruns + 1)}>
          Run again
        </Button>
        <Button small aria-pressed={!isOwn} onClick={() => setOwn(false)}>
          The lesson’s ten
        </Button>
        <Button small aria-pressed={isOwn} onClick={() => setOwn(true)}>
          Your spheres
        </Button>
      </div>
      <p class="muted">
        The paper calls them λ (lambda), μ (mu) and τ (tau). It takes 50 draws or more and keeps 0.9
        or more; ours are smaller, so that a search is quick to watch.
      </p>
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
