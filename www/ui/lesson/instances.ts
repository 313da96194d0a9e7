// The lesson's own spheres. Their radii are whole and all differ, so a radius is also a name.
import type { Problem } from "spherebox/engine";

function ladder(length: number, width: number, least: number, most: number): Problem {
  const radii = Array.from({ length: most - least + 1 }, (_, rung) => least + rung);
  return { length, width, radii };
}

export const FOUR = ladder(14, 13, 3, 6);
export const FIVE = ladder(25, 22, 4, 8);
/** Its first sample is far from its best, so a search is seen to gain. */
export const TEN = ladder(46, 42, 5, 14);
/** It has places at several heights, settles visibly, and is not the best. */
export const FIRST_ORDER_OF_FIVE = [0, 2, 4, 1, 3];
