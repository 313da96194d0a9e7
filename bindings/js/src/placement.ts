// Between a packing and the typed array that carries it to and from a worker.
import type { Placement } from "../generated/solver";
import { givenSize, isBare, isWalledBox, sidesOf, spheresOf, type Task, withSize } from "./task";
import type { Packing } from "./types";

export function toPlacement({ spheres, height }: Packing): Placement {
  const centres = new Float64Array(3 * spheres.length);
  spheres.forEach(({ x, y, z }, index) => {
    centres.set([x, y, z], 3 * index);
  });
  return { centres, height };
}

export function toPacking(task: Task, { centres, height }: Placement): Packing {
  const at = (index: number) => centres[index] as number;
  const placed = spheresOf(task).slice(0, centres.length / 3);
  const spheres = placed.map((radius, index) => ({
    radius,
    x: at(3 * index),
    y: at(3 * index + 1),
    z: at(3 * index + 2),
  }));
  const { gap } = task;
  const container = withSize(task.container, height);
  const [length, width] = task.bounds ?? sidesOf(container);
  const isPlain =
    isWalledBox(container) && isBare(container) && gap === 0 && givenSize(task) === undefined;
  return { length, width, height, spheres, ...(!isPlain && { container, gap }) };
}

/**
 * A packing with its spheres in the order of these radii, as far as they have a place there.
 * A list is mixed before it is poured, and shown as it was given.
 */
export function inOrderOf(radii: readonly number[], packing: Packing): Packing {
  const waiting = new Map<number, Packing["spheres"]>();
  for (const sphere of [...packing.spheres].reverse()) {
    const alike = waiting.get(sphere.radius);
    if (alike) alike.push(sphere);
    else waiting.set(sphere.radius, [sphere]);
  }
  const spheres = radii.flatMap((radius) => waiting.get(radius)?.pop() ?? []);
  return spheres.length === packing.spheres.length ? { ...packing, spheres } : packing;
}

/** How a packing ranks among those of its task. */
export interface Score {
  count: number;
  height: number;
}

export function scoreOf(best: Placement | Packing): Score {
  const count = "spheres" in best ? best.spheres.length : best.centres.length / 3;
  return { count, height: best.height };
}

/** More spheres are better, and of as many the lower. */
export function isBetter(score: Score, than: Score | undefined): boolean {
  if (!than) return score.count > 0;
  return score.count === than.count ? score.height < than.height : score.count > than.count;
}
