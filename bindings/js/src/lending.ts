// A pool of workers for each core, lent to one call at a time. So a thousand calls at once wait their
// turn, and do not start a thousand workers.
import { AbortError } from "./errors";
import { coreCount } from "./platform";
import { SolverPool } from "./pool";

/** Even on one core, a brief call need not wait behind one that runs until it is aborted. */
const FEWEST_POOLS = 2;

let idle: SolverPool[] | undefined;
const waiting = new Set<(pool: SolverPool) => void>();

function borrow(signal?: AbortSignal): Promise<SolverPool> {
  idle ??= Array.from({ length: Math.max(FEWEST_POOLS, coreCount()) }, () => new SolverPool());
  return new Promise((resolve, reject) => {
    const take = (pool: SolverPool) => {
      waiting.delete(take);
      signal?.removeEventListener("abort", leave);
      resolve(pool);
    };
    const leave = () => {
      waiting.delete(take);
      reject(new AbortError(signal?.reason));
    };
    if (signal?.aborted) return leave();
    const pool = idle?.pop();
    if (pool) return take(pool);
    waiting.add(take);
    signal?.addEventListener("abort", leave, { once: true });
  });
}

export async function withPool<Value>(
  use: (pool: SolverPool) => Promise<Value>,
  signal?: AbortSignal,
): Promise<Value> {
  const pool = await borrow(signal);
  try {
    return await use(pool);
  } finally {
    const [next] = waiting;
    if (next) next(pool);
    else idle?.push(pool);
  }
}
