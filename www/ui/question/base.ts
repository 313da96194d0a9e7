// A base that suits the spheres, for when the given one would make a needle of them.
import type { Container } from "spherebox/engine";

const LIKELY_DENSITY = 0.58;
/** A container this many times as high as it is wide is drawn as a needle. */
const NEEDLE_RATIO = 8;
/** Fewer spheres in a narrow base are more likely a tube that was meant. */
const FEWEST_SPHERES = 100;

/** The likely height on the given base, and the side or diameter that makes it about as wide as high. */
export function betterBase({ shape, length, width, diameter }: Container, radii: number[]) {
  const [across, deep] = [length ?? diameter, width ?? diameter];
  if (!across || !deep || radii.length < FEWEST_SPHERES) return undefined;
  const solid = radii.reduce((sum, radius) => sum + (4 / 3) * Math.PI * radius ** 3, 0);
  const boundingVolume = solid / LIKELY_DENSITY / (shape === "cylinder" ? Math.PI / 4 : 1);
  const height = boundingVolume / (across * deep);
  if (height < NEEDLE_RATIO * Math.max(across, deep)) return undefined;
  const rounded = (value: number) => Number(value.toPrecision(2));
  return { height: rounded(height), side: rounded(Math.cbrt(boundingVolume)) };
}
