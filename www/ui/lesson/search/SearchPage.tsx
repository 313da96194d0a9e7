import { formatNumber } from "../../format";
import { TEN } from "../instances";
import { seed } from "../own";
import { Page, Word } from "../Page";
import { Decision } from "./Decision";
import { BRISK, useReplay } from "./replay";

export function SearchPage() {
  const replay = useReplay(TEN, { seed: seed.value, ...BRISK }, "start");
  const { beats, beat, playback } = replay;
  const bests = beats
    .slice(0, playback.position + 1)
    .flatMap(({ round, decided }) =>
      decided && round.shrink ? formatNumber(round.shrink.best, 3) : [],
    );
  const hasShrunk = beats
    .slice(0, playback.position + 1)
    .some(({ round, decided }) => decided && round.number > 0 && !round.shrink?.improved);
  return (
    <Page
      title="Putting it together"
      lead={
        <p>
          Ten spheres have 3,628,800 sequences. Their globe is drawn here as its flat shadow. This
          real search tries a few hundred: it samples three neighbourhoods, lets χ pick a winner,
          moves them, and repeats.
        </p>
      }
      figure={replay.figure}
    >
      {replay.controls}
      {beat && <Decision beat={beat} announce={!playback.playing} />}
      {bests.length > 0 && <p class="muted">Best after each round: {bests.join(" → ")}</p>}
      <Word seen={hasShrunk} task="Press Step, and read each move, until the circles shrink.">
        <p>
          Ever smaller neighbourhoods close in on a low box. This is the{" "}
          <dfn>decremental neighbourhood search</dfn>, or DNS, of G. N. Yaskov’s paper of 2008.
        </p>
      </Word>
    </Page>
  );
}
