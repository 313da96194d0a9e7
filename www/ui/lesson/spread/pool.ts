// The heights from which the two samples are drawn.
import { useAnswer } from "../../sequences/answer";
import { tryOrders } from "../../sequences/attempt";
import { drawOrders } from "../../sequences/order";
import { TEN } from "../instances";

const POOL_SIZE = 80;
let known: number[] | undefined;

async function realHeights(lifetime: AbortSignal): Promise<number[]> {
  known ??= (await tryOrders(TEN, drawOrders(TEN.radii, POOL_SIZE, 1), lifetime)).map(
    ({ settled }) => settled.height,
  );
  return known;
}

/** The local minima of random sequences of the lesson's ten, worked out once. */
export function useRealHeights() {
  return useAnswer(realHeights, []);
}
