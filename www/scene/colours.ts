import { at, clamp, mix } from "./picture";

export type Rgb = [red: number, green: number, blue: number];

/**
 * Blue through rose to gold. Lightness rises all the way and no step relies on red against green, so the
 * order survives every kind of colour blindness. Both ends show on white and on black.
 */
const STOPS: readonly Rgb[] = [
  [56, 104, 222],
  [146, 104, 222],
  [232, 110, 164],
  [255, 154, 104],
  [255, 212, 96],
];
/** Where equal spheres sit on the scale. */
const EQUAL_SHARE = 0.02;
/** Past this ratio of radii, a linear scale would give nearly every sphere the first colour. */
const LOGARITHMIC_FROM = 25;

export const MARKED: Rgb = [220, 38, 32];
export const FIXED: Rgb = [150, 152, 158];

export interface RadiusScale {
  smallest: number;
  largest: number;
  logarithmic: boolean;
  rgb(radius: number): Rgb;
  css(radius: number): string;
}

export function rampColour(share: number): Rgb {
  const place = clamp(share, 0, 1) * (STOPS.length - 1);
  const stop = Math.min(Math.floor(place), STOPS.length - 2);
  const [from, to] = [STOPS[stop] as Rgb, STOPS[stop + 1] as Rgb];
  const rest = place - stop;
  return [mix(from[0], to[0], rest), mix(from[1], to[1], rest), mix(from[2], to[2], rest)];
}

/** Weak channels dim the most, so that shade deepens a hue and does not muddy it. */
export function cssColour(colour: Rgb, brightness = 1): string {
  const dimmed = (channel: number): number => channel * brightness ** (2.2 - channel / 170);
  return `rgb(${colour.map((channel) => Math.round(dimmed(channel))).join(" ")})`;
}

/** The whole scale as evenly spaced CSS colours, smallest radius first. */
export const RAMP: readonly string[] = STOPS.map((stop) => cssColour(stop));

export function radiusScale(radii: ArrayLike<number>): RadiusScale {
  let smallest = Number.POSITIVE_INFINITY;
  let largest = 0;
  for (let sphere = 0; sphere < radii.length; sphere++) {
    smallest = Math.min(smallest, at(radii, sphere));
    largest = Math.max(largest, at(radii, sphere));
  }
  const logarithmic = largest > LOGARITHMIC_FROM * smallest;
  const measure = logarithmic ? Math.log : (radius: number): number => radius;
  const start = measure(smallest);
  const span = measure(largest) - start;
  const rgb = (radius: number): Rgb =>
    rampColour(span > 0 ? (measure(radius) - start) / span : EQUAL_SHARE);
  return {
    smallest,
    largest,
    logarithmic,
    rgb,
    css: (radius) => cssColour(rgb(radius)),
  };
}
