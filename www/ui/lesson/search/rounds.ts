// Sorts the search's events into rounds, and the rounds into the beats that the lesson plays.
import type { SearchEvent } from "spherebox/engine";

type EventOf<Name> = Extract<SearchEvent, { event: Name }>;
export type Sample = EventOf<"sample">;
export type Centre = EventOf<"centre">;

export interface Round {
  number: number;
  radius: number;
  /** The distance between the ascending and the descending sequence. */
  beta: number;
  /** The centres of this round's neighbourhoods; none in the first, which samples everywhere. */
  centres: readonly Centre[];
  samples: readonly Sample[];
  shrink?: EventOf<"shrink">;
  /** The centres chosen for the next round. */
  chosen: readonly Centre[];
  converged?: EventOf<"converged">;
}

/** A round as far as it has been shown: one beat for its samples, then one for the decision. */
export interface Beat {
  round: Round;
  decided: boolean;
}

export const NAMES = ["A", "B", "C"];
const NEIGHBOURHOODS = NAMES.length;

/** The rounds of the first search. The solver would go on to start another. */
export function roundsOf(events: readonly SearchEvent[]): Round[] {
  const rounds: Round[] = [];
  let beta = 0;
  for (const event of events) {
    const round = rounds.at(-1);
    if (event.event === "search") beta = event.beta;
    if (event.event === "round") {
      const { round: number, radius } = event;
      rounds.push({ number, radius, beta, centres: round?.chosen ?? [], samples: [], chosen: [] });
    }
    if (!round) continue;
    if (event.event === "sample") round.samples = [...round.samples, event];
    if (event.event === "shrink") round.shrink = event;
    if (event.event === "centre") round.chosen = [...round.chosen, event];
    if (event.event === "converged") {
      round.converged = event;
      break;
    }
  }
  return rounds;
}

export function beatsOf(rounds: readonly Round[]): Beat[] {
  return rounds.flatMap((round) => {
    const isOver = round.converged || round.chosen.length === NEIGHBOURHOODS;
    return isOver ? [false, true].map((decided) => ({ round, decided })) : [];
  });
}

export function leastChi(samples: readonly Sample[]): Sample | undefined {
  return samples.toSorted((first, second) => first.chi - second.chi)[0];
}

/** A sequence that the search has tried. */
export interface Dot {
  order: readonly number[];
  height: number;
  round: number;
  neighbourhood: number;
}

export function dotsOf({ number: round, samples }: Round): Dot[] {
  return samples.flatMap(({ sequences = [], heights, neighbourhood }) =>
    sequences.map((order, draw) => ({ order, height: heights[draw] ?? 0, round, neighbourhood })),
  );
}

/** The reach on show: the round's own, or the one that its decision leaves. */
export function reachOf({ round, decided }: Beat): number {
  return (decided ? round.shrink?.radius : undefined) ?? round.radius;
}
