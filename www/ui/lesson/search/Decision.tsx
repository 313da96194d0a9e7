import { counted, formatNumber } from "../../format";
import { type Beat, leastChi, NAMES, type Round } from "./rounds";

type Ending = NonNullable<Round["converged"]>["reason"];

const ENDINGS: Record<Ending, string> = {
  repeats: "its samples keep building the same packings",
  radius: "any smaller reach would hold nothing but the centres",
  budget: "its budget is spent",
};
const FIGURES = [
  ["mean", "average", 4],
  ["sigma", "spread σ", 2],
  ["chi", "χ", 4],
] as const;

function story({ round, decided }: Beat): string {
  const { shrink, converged, centres, samples } = round;
  const drawn = counted(samples[0]?.heights.length ?? 0, "sequence");
  const promising = NAMES[leastChi(samples)?.neighbourhood ?? 0];
  if (decided && converged) {
    return `The search ends at ${formatNumber(converged.best, 4)}: ${ENDINGS[converged.reason]}.`;
  }
  if (centres.length === 0) {
    return decided
      ? "The three lowest become the centres of three wide neighbourhoods: A, B and C."
      : `${drawn} are drawn from anywhere. Each is built and pushed down, and is one dot.`;
  }
  if (!decided)
    return `${drawn} are drawn in each neighbourhood, in its colour. ${promising} has the lowest χ, so it is the best bet.`;
  const moves = `The circles move: A to the best sequence so far, B and C into the old ${promising}, where χ was lowest.`;
  return `${moves} ${shrink?.improved ? "The best improved, so the reach stays." : "Nothing lower was found, so the reach shrinks."}`;
}

/** What just happened in the search, and the figures that it went by. */
export function Decision({ beat, announce }: { beat: Beat; announce: boolean }) {
  const { samples, centres, radius, beta, shrink, converged } = beat.round;
  const reach = beat.decided && !converged ? (shrink?.radius ?? radius) : radius;
  return (
    <div class="stack" data-testid="lesson-decision">
      <p class="search-story" aria-live={announce ? "polite" : "off"}>
        {story(beat)}
      </p>
      <p class="search-reach muted" data-testid="lesson-radius" data-value={reach}>
        Reach {formatNumber(reach, 3)}
        <span>
          <span style={{ width: `${(100 * reach) / beta}%` }} />
        </span>
        β = {formatNumber(beta, 3)}
      </p>
      {centres.length > 0 && (
        <table class="search-samples">
          <thead>
            <tr>
              <th scope="col">{beat.decided && !converged ? "old sample" : "sample"}</th>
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
                {FIGURES.map(([id, , digits]) => (
                  <td key={id} data-testid={`lesson-${id}`} data-value={sample[id]}>
                    {formatNumber(sample[id], digits)}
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
