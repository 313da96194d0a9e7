// The drawing of a container that has walls of its own, or solids in it. Its code is fetched for the first.
import { computed, effect, signal } from "@preact/signals";
import {
  containerOf,
  type Enclosure,
  files,
  isBare,
  type WallsDrawing,
  withSize,
} from "spherebox/engine";
import type { Shape } from "../../scene/shapes/shape";
import { changeSetup } from "../../state/editing";
import { lastRead, task } from "../../state/reading";
import { shown } from "../../state/result";

export interface Glass extends Pick<WallsDrawing, "coordinates" | "sides" | "spaces" | "marks"> {
  /** What it was made from. */
  key: string;
  shape: Shape;
}

/** A mesh is worth seeing even while the spheres do not suit it. */
export const enclosure = computed<Enclosure | undefined>(() => {
  const packing = shown.value?.packing;
  const unsuited = lastRead.value?.problem.container;
  return task.value?.container ?? (packing ? containerOf(packing) : unsuited?.mesh && unsuited);
});

/** Empty for a container that needs no more than its shape's own drawing. */
export const glassKey = computed(() => {
  if (!enclosure.value || isBare(enclosure.value)) return "";
  const { shape, periodic, profile, mesh, rods, obstacles } = enclosure.value;
  return JSON.stringify([shape, periodic, profile, mesh, rods, obstacles]);
});

/** The latest that is ready. It is a moment behind the fields. */
export const glass = signal<Glass | null>(null);

let isDrawing = false;

/** One at a time, so that dragging a point builds no queue. */
async function catchUp(): Promise<void> {
  const { shapeOfWalls } = await import("../../scene/glass");
  for (let key = glassKey.peek(); key && key !== glass.peek()?.key; key = glassKey.peek()) {
    const container = withSize(enclosure.peek() ?? {}, undefined);
    const drawing = await files.drawWalls(container);
    const { coordinates, sides, spaces, marks } = drawing;
    glass.value = {
      key,
      coordinates,
      sides,
      spaces,
      marks,
      shape: shapeOfWalls(container.shape ?? "box", drawing),
    };
  }
}

effect(() => {
  if (!glassKey.value) glass.value = null;
  if (!glassKey.value || isDrawing) return;
  isDrawing = true;
  // Without its walls the stage stays empty, and the fields say what is wrong.
  const forget = () => {
    glass.value = null;
  };
  void catchUp()
    .catch(forget)
    .then(() => {
      isDrawing = false;
    });
});

/** Fills another of the mesh's spaces, by its rank among them. */
export function chooseSpace(rank: number): void {
  const space = glass.peek()?.spaces[rank];
  if (space) changeSetup({ inside: space.inside.join(", ") });
}
