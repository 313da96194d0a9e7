// Between a packing and the typed array that carries it to and from a worker.
import type { Placement } from "../generated/solver";
import {
  givenSize,
  isBare,
  isWalledBox,
  leastOf,
  type Shape,
  sidesOf,
  spheresOf,
  type Task,
  withSize,
} from "./task";
import type { Packing } from "./types";

export function toPlacement({ spheres, length, width, height }: Packing): Placement {
  const centres = new Float64Array(3 * spheres.length);
  spheres.forEach(({ x, y, z }, index) => {
    centres.set([x, y, z], 3 * index);
  });
  return { centres, base: [length, width], height };
}

export function toPacking(task: Task, { centres, base, height }: Placement): Packing {
  const at = (index: number) => centres[index] as number;
  const placed = spheresOf(task).slice(0, centres.length / 3);
  const spheres = placed.map((radius, index) => ({
    radius,
    x: at(3 * index),
    y: at(3 * index + 1),
    z: at(3 * index + 2),
  }));
  const { gap } = task;
  const isCarton = task.container.shape === "carton";
  const container = withSize(
    isCarton ? { shape: "box", length: base?.[0], width: base?.[1] } : task.container,
    height,
  );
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
  /** For a carton, its volume. */
  height: number;
}

export function scoreOf(best: Placement | Packing, shape: Shape | undefined): Score {
  if ("spheres" in best) return { count: best.spheres.length, height: leastOf(shape, best) };
  const { centres, base: [length, width] = [1, 1], height } = best;
  return { count: centres.length / 3, height: leastOf(shape, { length, width, height }) };
}

/** More spheres are better, and of as many the lower. */
export function isBetter(score: Score, than: Score | undefined): boolean {
  if (!than) return score.count > 0;
  return score.count === than.count ? score.height < than.height : score.count > than.count;
}
