// Orders of the spheres, built and settled by the solver in a worker, and the search's to beat.
import { useEffect, useState } from "preact/hooks";
import { type Attempt, type Best, type Problem, SolverPool, solver } from "spherebox/engine";
import { type Answer, useAnswer } from "./answer";
import type { Order } from "./order";

/** A fraction of a second of the paper's search: hard to beat, but not out of reach. */
const RIVAL_WORK = 200_000;

export type Tried = Attempt & { order: Order };

export async function tryOrder({ length, width, radii }: Problem, order: Order): Promise<Tried> {
  const [sizes, turns] = [Float64Array.from(radii), Uint32Array.from(order)];
  return { ...(await solver.attemptSequence(length, width, sizes, turns)), order };
}

export async function tryOrders(instance: Problem, orders: readonly Order[], signal: AbortSignal) {
  const all: Tried[] = [];
  for (const order of orders) {
    signal.throwIfAborted();
    all.push(await tryOrder(instance, order));
  }
  return all;
}

export function useAttempt(instance: Problem, order: Order): Answer<Tried> {
  return useAnswer(() => tryOrder(instance, order), [instance, order]);
}

export interface Rival {
  best?: Best;
  running: boolean;
  error?: string;
}

/** A short search by the paper's method, which starts once it is `wanted`. */
export function useRival(instance: Problem, seed: number, wanted = true): Rival {
  const [rival, setRival] = useState<Rival>({ running: false });
  useEffect(() => {
    if (!wanted) return;
    const pool = new SolverPool();
    const end = (last: Rival): void => {
      setRival(last);
      pool.dispose();
    };
    setRival({ running: true });
    pool.start(
      { instance, settings: { method: "dns", seed, work: RIVAL_WORK, workers: 1 } },
      {
        best: (best) => setRival({ best, running: true }),
        done: ({ best }) => end({ best, running: false }),
        error: (error) => end({ error, running: false }),
      },
    );
    return () => pool.dispose();
  }, [instance, seed, wanted]);
  return rival;
}
