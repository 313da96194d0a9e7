// Runs one search of the paper's in a worker, and keeps all that it reports.
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { type Best, type Problem, type SearchEvent, SolverPool } from "spherebox/engine";
import { beatsOf, roundsOf } from "./rounds";

export interface TraceSettings {
  seed: number;
  lambda: number;
  mu: number;
  tau: number;
}

interface Reports {
  events: readonly SearchEvent[];
  running: boolean;
  /** Set when the search met the lower bound, and so ended before its own rule said so. */
  optimal?: Best;
  error?: string;
}

const STARTING: Reports = { events: [], running: true };
/** Far more than a search takes, so that its own stopping rule ends it. */
const AMPLE_WORK = 3_600_000_000;

export function useTrace(instance: Problem, { seed, lambda, mu, tau }: TraceSettings) {
  const question = useMemo(() => ({}), [instance, seed, lambda, mu, tau]);
  const [stored, setReports] = useState({ ...STARTING, question });
  // For one render after a change, the reports are still of the old search.
  const reports: Reports = stored.question === question ? stored : STARTING;

  // Before the paint, so that the old search is never shown under the new settings.
  useLayoutEffect(() => {
    const pool = new SolverPool();
    const change = (next: (known: Reports) => Partial<Reports>): void =>
      setReports((known) => ({ ...known, ...next(known) }));
    const end = (last: Partial<Reports>): void => {
      change(() => ({ ...last, running: false }));
      pool.dispose();
    };
    const settings = { seed, lambda, mu, tau, work: AMPLE_WORK, workers: 1, trace: true };
    setReports({ ...STARTING, question });
    pool.start(
      { instance, settings: { ...settings, method: "dns" } },
      {
        events(events) {
          change((known) => ({ events: [...known.events, ...events] }));
          if (events.some(({ event }) => event === "converged")) end({});
        },
        done: ({ best, stopped }) => end(stopped === "optimal" ? { optimal: best } : {}),
        error: (error) => end({ error }),
      },
    );
    return () => pool.dispose();
  }, [question]);

  const beats = useMemo(() => beatsOf(roundsOf(reports.events)), [reports.events]);
  return { ...reports, beats };
}
