import { counted, formatNumber } from "../../format";
import { type Beat, leastChi, NAMES, type Round, reachOf } from "./rounds";

type Ending = NonNullable<Round["converged"]>["reason"];

const ENDINGS: Record<Ending, string> = {
  repeats: "Its samples keep building the same packings",
  radius: "The reach has shrunk below the smallest swap, so there is nothing left to draw",
  budget: "Its budget is spent",
};
/** What each of the three neighbourhoods is for, once the search is under way. */
const JOBS = [
  "sits on the best sequence so far, to improve on it.",
  "takes over the winner’s centre, to draw there again.",
  "sits on the winner’s best find that is still free.",
];
const FIGURES = [
  ["mean", "average"],
  ["sigma", "spread σ"],
  ["chi", "χ"],
] as const;

function story({ round, decided }: Beat): string {
  const { shrink, converged, centres, samples } = round;
  const drawn = counted(samples[0]?.heights.length ?? 0, "sequence");
  const promising = NAMES[leastChi(samples)?.neighbourhood ?? 0];
  if (decided && converged) {
    return `${ENDINGS[converged.reason]}. The search ends at ${formatNumber(converged.best, 4)}.`;
  }
  if (centres.length === 0) {
    return decided
      ? "The three darkest dots become the centres of neighbourhoods A, B and C. These are very wide at first, so as to miss nothing."
      : `${drawn} are drawn from anywhere. Each is built and pushed down, and is one dot.`;
  }
  if (!decided)
    return `${drawn} are drawn in each circle. ${promising} has the lowest χ, so it wins this round.`;
  const reach = shrink?.improved
    ? "A new best was found, so the reach stays."
    : "No new best was found, so the reach shrinks.";
  return `${promising} won, so only its dots stay large. Each circle goes to its job, or stays if it is there already. ${reach}`;
}

/** What just happened in the search, and the figures that it went by. */
export function Decision({ beat, announce }: { beat: Beat; announce: boolean }) {
  const { samples, centres, beta } = beat.round;
  const reach = reachOf(beat);
  return (
    <div class="stack" data-testid="lesson-decision">
      <p class="search-story" aria-live={announce ? "polite" : "off"}>
        {story(beat)}
      </p>
      <p class="muted" data-testid="lesson-radius" data-value={reach}>
        Reach: <b>{formatNumber(reach, 3)}</b>, of the greatest distance β = {formatNumber(beta, 3)}
      </p>
      {beat.decided && centres.length > 0 && !beat.round.converged && (
        <ul class="search-jobs">
          {JOBS.map((job, side) => (
            <li key={side} data-side={side}>
              <b>{NAMES[side]}</b> {job}
            </li>
          ))}
        </ul>
      )}
      {centres.length > 0 && !beat.decided && (
        <table class="search-samples">
          <thead>
            <tr>
              <th scope="col">sample</th>
              {FIGURES.map(([id, name]) => (
                <th key={id} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {samples.map((sample, side) => (
              <tr
                key={side}
                data-testid="lesson-sample"
                data-promising={sample === leastChi(samples)}
              >
                <th scope="row" data-side={side}>
                  {NAMES[side]}
                </th>
                {FIGURES.map(([id]) => (
                  <td key={id} data-testid={`lesson-${id}`} data-value={sample[id]}>
                    {sample[id].toFixed(2)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </div>
  );
}
