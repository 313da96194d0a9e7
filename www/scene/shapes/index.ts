import type { Arrangement, ShapeName } from "../picture";
import { ball } from "./ball";
import { box, cube } from "./box";
import { cylinder } from "./cylinder";
import type { Shape } from "./shape";

/** A vessel and a mesh bring a drawing of their own, and these only bound them. */
const SHAPES: Record<ShapeName, Shape> = {
  box,
  carton: box,
  cube,
  cylinder,
  ball,
  vessel: cylinder,
  mesh: box,
};

export function shapeOf({ vessel }: Pick<Arrangement, "vessel">): Shape {
  return vessel?.drawing ?? SHAPES[vessel?.shape ?? "box"];
}

export function wrapsAlong({ vessel }: Pick<Arrangement, "vessel">, axis: number): boolean {
  return vessel?.wraps[axis] ?? false;
}

export function hasFloor(arrangement: Pick<Arrangement, "vessel">): boolean {
  return shapeOf(arrangement).faces.includes("floor") && !wrapsAlong(arrangement, 2);
}
