// Two samples to stretch. Their shape is that of real heights; their average and spread are set.
import { at } from "../../../scene/picture";
import { seededRandom } from "../../sequences/order";

export const DRAWS = 20;
export const CONTESTS = 200;
/** The paper's weight for the spread. */
export const TAU = 1.5;

export interface Figures {
  mean: number;
  sigma: number;
}

export function figuresOf(heights: readonly number[]): Figures {
  const average = (values: readonly number[]) =>
    values.reduce((sum, value) => sum + value, 0) / values.length;
  const mean = average(heights);
  return { mean, sigma: Math.sqrt(average(heights.map((height) => (height - mean) ** 2))) };
}

export function chiOf({ mean, sigma }: Figures): number {
  return mean - TAU * sigma;
}

/** Draws from a pool of heights that is shifted and stretched to have these figures. */
export function drawSample(pool: readonly number[], wanted: Figures, random: () => number) {
  const { mean, sigma } = figuresOf(pool);
  const drawn = Array.from({ length: DRAWS }, () => at(pool, Math.floor(random() * pool.length)));
  return drawn.map((height) => wanted.mean + (wanted.sigma * (height - mean)) / sigma);
}

/** In how many contests the second sample holds the lowest height. */
export function winsOfSecond(pool: readonly number[], [first, second]: [Figures, Figures]): number {
  const random = seededRandom(1);
  const lowest = (figures: Figures) => Math.min(...drawSample(pool, figures, random));
  const contests = Array.from({ length: CONTESTS }, () => lowest(first) > lowest(second));
  return contests.filter(Boolean).length;
}
