// Why a setting is refused, said beside its field. The core checks each again before a run.
import { MAX_WORKERS } from "spherebox/engine";
import { formatCount } from "../format";

export type Refusal = (value: number) => string | undefined;

/** The most that the core takes as a count, a seed of Generate or a resolution: 32 bits. */
const LARGEST_WHOLE = 2 ** 32 - 1;

function wholeNumber(least: number, most: number, range: string): Refusal {
  return (value) =>
    Number.isInteger(value) && value >= least && value <= most
      ? undefined
      : `Enter a whole number ${range}.`;
}

export const refusePositive: Refusal = (value) =>
  value > 0 ? undefined : "Enter a number above 0.";

export const refuseSeed = wholeNumber(0, Number.MAX_SAFE_INTEGER, "from 0 to 2⁵³ − 1");
export const refuseWork = wholeNumber(1, Number.MAX_SAFE_INTEGER, "from 1 up");
export const refuseWorkers = wholeNumber(1, MAX_WORKERS, `from 1 to ${MAX_WORKERS}`);
export const refuseWhole = wholeNumber(0, LARGEST_WHOLE, `up to ${formatCount(LARGEST_WHOLE)}`);
export const refuseResolution = wholeNumber(1, LARGEST_WHOLE, "above 0");

export const refuseLambda = wholeNumber(3, 100_000, "from 3 to 100,000");

export const refuseMu: Refusal = (value) =>
  value > 0 && value < 1 ? undefined : "Between 0 and 1, so that it shrinks.";

export const refuseTau: Refusal = (value) => (value >= 0 ? undefined : "Enter 0 or more.");
