import { useMemo, useState } from "preact/hooks";
import type { Problem } from "spherebox/engine";

import { SmallBox } from "../../drawing/SmallBox";
import { formatNumber } from "../../format";
import { useAttempt } from "../../sequences/attempt";
import { Fault } from "../../sequences/Fault";
import { type Order, radiiIn } from "../../sequences/order";
import { projection } from "./projection";
import { type Beat, type Dot, dotsOf } from "./rounds";
import { SearchMap } from "./SearchMap";
import "./Search.css";

interface SearchFigureProps {
  instance: Problem;
  beats: readonly Beat[];
  position: number;
}

/** The map's plane is set by the centres of this many beats, and then stays as a long search goes on. */
const LANDMARK_BEATS = 24;

/** The search only estimates most heights, and may stop on the way to a minimum. */
const NOTICEABLE = 2e-4;

interface OpenedProps {
  instance: Problem;
  dot: Dot;
  isBest: boolean;
  /** The text beside the map gives this dot's height, as the search has it. */
  isQuoted: boolean;
}

function Opened({ instance, dot, isBest, isQuoted }: OpenedProps) {
  const { value: attempt, error } = useAttempt(instance, dot.order);
  const radii = radiiIn(dot.order, instance.radii).map((radius) => formatNumber(radius, 3));
  return (
    <div class="lesson-panel">
      <div>
        <h3>{isBest ? "Ringed: the best so far" : "Ringed: your pick"}</h3>
        <p
          class="map-order"
          aria-live={isBest ? "off" : "polite"}
          data-testid="lesson-dot"
          data-value={dot.height}
        >
          {radii.join(" ")}
        </p>
        <Fault error={error} />
        {isQuoted &&
          attempt?.order === dot.order &&
          Math.abs(attempt.settled.height / dot.height - 1) > NOTICEABLE && (
            <p class="map-order muted">
              In its hurry, the search read this lid as {formatNumber(dot.height, 4)}.
            </p>
          )}
      </div>
      {attempt && (
        <SmallBox
          instance={instance}
          centres={attempt.settled.centres}
          lid={attempt.settled.height}
          headroom={attempt.settled.height}
        />
      )}
    </div>
  );
}

/** The map of a search as far as a beat, beside the packing of one of its dots. */
export function SearchFigure({ instance, beats, position }: SearchFigureProps) {
  const [picked, setPicked] = useState<Order | null>(null);
  const beat = beats[position];
  const early = beats.slice(0, LANDMARK_BEATS);
  const shadowOf = useMemo(() => {
    const point = (order: Order) => radiiIn(order, instance.radii);
    const centres = early.flatMap(({ round }) => round.chosen);
    const cast = projection(centres.map(({ sequence }) => point(sequence)));
    const known = new WeakMap<Order, [number, number]>();
    return (order: Order) => {
      const shadow = known.get(order) ?? cast(point(order));
      known.set(order, shadow);
      return shadow;
    };
  }, [instance, early.length]);
  const dots = beats
    .slice(0, position + 1)
    .flatMap(({ round, decided }) => (decided ? [] : dotsOf(round)))
    .sort((one, other) => one.height - other.height);
  const [best] = dots;
  if (!beat || !best) return <p class="lesson-waiting muted">Trying the first sequences…</p>;

  const chosen = dots.find(({ order }) => order === picked) ?? best;
  const range = [best.height, Math.max(...(beats[0]?.round.samples[0]?.heights ?? []))] as const;
  return (
    <>
      <div class="lesson-pair lesson-with-inset">
        <SearchMap
          {...{ beat, dots, range, shadowOf, chosen }}
          onChoose={({ order }) => setPicked(order)}
        />
        <Opened
          instance={instance}
          dot={chosen}
          isBest={chosen === best}
          isQuoted={chosen === best && position === beats.length - 1}
        />
      </div>
      <p class="lesson-caption">
        Each dot is a sequence: darker if its box is lower, small if it is old. Pick any. The map is
        a projection, so dots can look nearer than they are.
      </p>
    </>
  );
}
