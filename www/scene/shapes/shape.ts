// What the scene asks of a container's shape. Each shape is one file, listed in index.ts.
import type { View } from "../camera";
import type { Layout } from "../layout";
import type { Pen } from "../pen";
import type { Axis, Point, Wall } from "../picture";

/** A size to write beside the container, between two points of the canvas. */
export interface Dimension {
  /** The extent of the bounding box that it measures. Along z it is the free size. */
  axis: Axis;
  ends: [Point, Point];
  sign?: string;
}

export interface Shape {
  /** The faces of the bounding box that it has too. */
  faces: readonly Wall[];
  /** Whether its length and width are given. Otherwise they are its free size, as its height is. */
  hasBase: boolean;
  /** The share of each side of the bounding box that a box in its middle can take. */
  inscribed: Point;
  /** Its outline where a plane across an axis cuts it. */
  section(size: Point, axis: Axis, position: number): Point[];
  /** Points that bound it from every side, for the camera to frame. */
  hull(size: Point): Point[];
  dimensions(view: View, size: Point): Dimension[];
  /** The height of a top of its own, which the picture shows whatever the lid does. */
  top?: number;
  /** x, y, z and radius of each sphere that is part of it. */
  fixed?: readonly number[];
  /** Whether a loose pile would pass through its walls. */
  hidesWaiting?: boolean;
  /** The rank of another space that could be filled and is seen at a place on the canvas, or -1. */
  spaceAt?(layout: Layout, x: number, y: number): number;
  curved?: {
    /** The way from a point straight out to the wall, and how far that is. */
    reach(size: Point, point: Point): { outward: Point; distance: number };
    /** Paints the part that is behind the spheres, or the part in front. */
    paint(pen: Pen, layout: Layout, size: Point, near: boolean): void;
  };
}

/** The opacity of a wall's edge, behind the spheres and in front of them. */
export function edgeOpacity(near: boolean): number {
  return near ? 0.3 : 0.16;
}
