// What a challenge is: which spheres will do, its mark, and its links.

import type { Problem } from "spherebox/engine";
import { at } from "../../scene/picture";
import { makeLink } from "../../state/links/make";
import { counted } from "../format";
import { useAnswer } from "../sequences/answer";
import { tryOrders } from "../sequences/attempt";
import { asGiven, drawOrders, sortedBy } from "../sequences/order";
import { markAbove } from "./standings";

const SPHERES = { least: 4, most: 30 };
export const MARK_DRAWS = 20;
const MARK_SEED = 1;

/** Why these spheres make no challenge, if they do not. */
export function unsuitable({ radii }: Problem): string | undefined {
  if (radii.length < SPHERES.least || radii.length > SPHERES.most) {
    const limits = `${SPHERES.least} to ${SPHERES.most} spheres, which can be reordered on a phone`;
    return `A challenge takes ${limits}. This has ${counted(radii.length, "sphere")}.`;
  }
  const allEqual = Array.from(radii).every((radius) => radius === radii[0]);
  return allEqual ? "These spheres are all alike, so every order gives the same box." : undefined;
}

/** Just above the lowest of the obvious orders and some drawn by lot. It depends on the instance alone. */
export function useMark(instance: Problem) {
  return useAnswer(
    async (signal) => {
      const given = asGiven(instance.radii);
      const rising = sortedBy(given, (sphere) => at(instance.radii, sphere));
      const drawn = drawOrders(instance.radii, MARK_DRAWS, MARK_SEED);
      const tried = await tryOrders(
        instance,
        [given, rising, rising.toReversed(), ...drawn],
        signal,
      );
      return markAbove(Math.min(...tried.map(({ settled }) => settled.height)));
    },
    [instance],
  );
}

/** The address of the spheres alone, with no packing and no settings. A view is added to it. */
export function useAddress(instance: Problem) {
  return useAnswer(() => makeLink("spheres"), [instance]);
}
