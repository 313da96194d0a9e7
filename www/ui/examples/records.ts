// Published sizes, shown beside a result. Nothing here ever reaches the solver.

import { isBare, isWalledBox, type Task } from "spherebox/engine";
import published from "../../../benches/records/published.json";

export interface PublishedRecord {
  /** The free size. */
  height: number;
  credit: string;
  address: string;
}

interface Family extends Omit<PublishedRecord, "height"> {
  /** The radius of the sphere of this rank, the smallest first. */
  radius: (rank: number) => number;
}

/** Of the boxes for radii 1…n, and of every ball. */
export const LADDER_SOURCE = {
  credit: "André Müller",
  address: "https://github.com/muellan/packing",
};

/** Under their names in the file of boxes, which the benchmarks read too. */
const FAMILIES: Record<string, Family> = {
  ladder: { radius: (rank) => rank + 1, ...LADDER_SOURCE },
  equal: {
    radius: () => 1,
    credit: "Lai, Hao, Xiao and Glover (2023), and the earlier records they list",
    address: "https://doi.org/10.1287/ijoc.2023.1290",
  },
};

/** Least diameters of a ball, grown by at most 0.006 % so that his packings have no overlap. */
const BALLS: Record<string, Record<number, number>> = {
  equal: { "40": 8.5124086938, "90": 10.9377966786 },
  ladder: { "20": 88.5113212252, "35": 178.5430449802, "50": 281.1681924782, "80": 515.3276135216 },
};

/** The record for exactly these spheres, in any order, in exactly this container. */
export function findRecord({ container, gap, radii }: Task): PublishedRecord | undefined {
  if (gap !== 0 || !isBare(container)) return undefined;
  const { length, width } = container;
  for (const { family: name, boxes } of published) {
    const family = FAMILIES[name];
    const box = boxes.find(
      ({ count, length: first, width: second }) =>
        count === radii.length &&
        isWalledBox(container) &&
        ((first === length && second === width) || (first === width && second === length)),
    );
    const height = container.shape === "ball" ? BALLS[name]?.[radii.length] : box?.height;
    if (!height || !family) continue;
    const { credit, address } = box ? family : LADDER_SOURCE;
    const ascending = Float64Array.from(radii).sort();
    if (ascending.every((value, rank) => value === family.radius(rank))) {
      return { height, credit, address };
    }
  }
  return undefined;
}
