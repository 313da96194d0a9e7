// A loose pile in a container of any shape, for spheres that are not packed yet.
import { looseCentres } from "./loose";
import { type Arrangement, at, topOf } from "./picture";
import { shapeOf } from "./shapes";

/** About the share of a box that a loose pile fills. */
const LOOSE_DENSITY = 0.3;

type Waiting = Pick<Arrangement, "length" | "width" | "centres"> & { headroom: number };

/**
 * A size that is not known is NaN, and is chosen to suit the pile. Under a lid, the spheres that
 * find no room are hidden.
 */
export function waitingPile(known: Omit<Arrangement, "centres">): Waiting {
  const { radii, lid } = known;
  const { inscribed, hasBase, hidesWaiting } = shapeOf(known);
  let [volume, largest] = [0, 0];
  for (let sphere = 0; sphere < radii.length; sphere++) {
    volume += (4 / 3) * Math.PI * at(radii, sphere) ** 3;
    largest = Math.max(largest, at(radii, sphere));
  }
  const guess = Math.cbrt(volume / LOOSE_DENSITY) / inscribed[0];
  const base = (side: number) => Math.max(2 * largest, (side || guess) * inscribed[0]);
  const [across, deep] = [base(known.length), base(known.width)];
  const centres = looseCentres(across, deep, radii);
  const top = topOf({ radii, centres });

  const side = Math.max(across, top) / inscribed[0];
  const [length, width] = [known.length || side, known.width || side];
  const height = lid ?? (hasBase ? top : length);
  const corner = [(length - across) / 2, (width - deep) / 2, (height * (1 - inscribed[2])) / 2];
  const room = Math.max(2 * largest, height * inscribed[2]);
  const isLeftOut = (sphere: number) =>
    hidesWaiting || (lid !== null && at(centres, 3 * sphere + 2) + at(radii, sphere) > room);
  const placed = centres.map((value, index) =>
    isLeftOut(Math.floor(index / 3)) ? Number.NaN : value + at(corner, index % 3),
  );
  return { length, width, centres: placed, headroom: height };
}
