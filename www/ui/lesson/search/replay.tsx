import { useLayoutEffect } from "preact/hooks";
import type { Problem } from "spherebox/engine";
import { formatNumber } from "../../format";
import { Fault } from "../../sequences/Fault";
import { usePlayback } from "../playback";
import { Transport } from "../Transport";
import { SearchFigure } from "./SearchFigure";
import { type TraceSettings, useTrace } from "./trace";

/** Fewer draws and quicker shrinking than the paper's, so that a whole search is soon seen. */
export const BRISK = { lambda: 20, mu: 0.65, tau: 1.5 };
const MILLISECONDS_A_BEAT = 1800;

/** One real search, with its map and the controls that play it. */
export function useReplay(instance: Problem, settings: TraceSettings, from: "start" | "end") {
  const { beats, running, optimal, error } = useTrace(instance, settings);
  const playback = usePlayback({
    last: Math.max(0, beats.length - 1),
    complete: !running,
    milliseconds: () => MILLISECONDS_A_BEAT,
  });
  useLayoutEffect(
    () => playback.seek(from === "start" ? 0 : Number.POSITIVE_INFINITY),
    [instance, ...Object.values(settings)],
  );
  const beat = beats[playback.position];
  const rounds = `${beats.at(-1)?.round.number ?? 0}${running ? " so far" : ""}`;
  const figure = (beat || running) && (
    <SearchFigure instance={instance} beats={beats} position={playback.position} />
  );
  const controls = (
    <>
      <Fault error={error} />
      {optimal && (
        <p class="lesson-notice">
          The search met the lower bound at {formatNumber(optimal.packing.height)} and stopped:
          nothing can be lower. It takes more spheres or a smaller base to see a whole search.
        </p>
      )}
      {from === "start" && (
        <Transport playback={playback} where={`Round ${beat?.round.number ?? 0} of ${rounds}`} />
      )}
    </>
  );
  return { beats, beat, playback, figure, controls };
}
