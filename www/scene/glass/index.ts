// A container with a wall of its own, or with solids in it, as a shape of the scene. Loaded on demand.
import type { Layout } from "../layout";
import type { Pen } from "../pen";
import type { Arrangement, Point, ShapeName } from "../picture";
import { shapeOf } from "../shapes";
import { box } from "../shapes/box";
import { reachFrom } from "../shapes/round";
import type { Dimension, Shape } from "../shapes/shape";
import { extremesOf, sectionOf, type Triangles } from "./body";
import { Pane } from "./pane";
import {
  type Marks,
  meshPart,
  nearestOf,
  type Part,
  placesOf,
  rodPart,
  type UprightRod,
  vesselPart,
} from "./parts";

/** A solid is darker than the wall round it. */
const SOLID_STRENGTH = 2.2;
/** A lid at the very top is outlined this share lower, where there is something to cut. */
const UNDER_THE_TOP = 1e-4;
const MARK_PIXELS = 2;
/** A click chooses a space that has a mark this near to it. */
const CLICK_PIXELS = 14;

/** A wall that sets the container's sizes. */
interface Shell {
  part: Part;
  top: number;
  /** The space that is filled, and then the others that could be. */
  spaces: readonly Marks[];
}

function isEmpty({ centres }: Arrangement): boolean {
  return !Number.isFinite(centres[0]);
}

function paintSpaces({ context, theme }: Pen, { view, still }: Layout, { spaces }: Shell): void {
  if (!isEmpty(still)) return;
  spaces.forEach((marks, rank) => {
    context.fillStyle = rank === 0 ? theme.accent : theme.ink;
    context.globalAlpha = rank === 0 ? 0.6 : 0.12;
    for (const point of placesOf(marks)) {
      const [x, y] = view.project(point);
      context.fillRect(x - MARK_PIXELS / 2, y - MARK_PIXELS / 2, MARK_PIXELS, MARK_PIXELS);
    }
  });
}

function shellShape(shell: Shell): Shape {
  const body = shell.part.body(shell.top);
  const hull = extremesOf(body);
  return {
    ...box,
    faces: ["lid"],
    top: shell.top,
    section(size, axis, position) {
      const level = axis === 2 ? Math.min(position, shell.top * (1 - UNDER_THE_TOP)) : position;
      const outline = sectionOf(body, axis, level);
      return outline.length > 2 ? outline : box.section(size, axis, position);
    },
    hull: () => hull,
    dimensions(view, size) {
      if (view.seesEndOn(2)) return [];
      const right = Math.max(...hull.map((point) => view.project(point)[0]));
      const end = (z: number): Point => [right, view.project([size[0] / 2, size[1] / 2, z])[1], 0];
      return [{ axis: 2, ends: [end(0), end(size[2])] } satisfies Dimension];
    },
    spaceAt({ view, still }, x, y) {
      const isNear = (point: Point) => {
        const place = view.project(point);
        return Math.hypot(place[0] - x, place[1] - y) < CLICK_PIXELS;
      };
      const isHit = (marks: Marks, rank: number) => rank > 0 && [...placesOf(marks)].some(isNear);
      return isEmpty(still) ? shell.spaces.findIndex(isHit) : -1;
    },
  };
}

/** All in the picture's coordinates. */
export interface Walls {
  /** The bounding box of a vessel or a mesh. */
  sides?: Point | undefined;
  profile: readonly [number, number][];
  mesh?: Triangles | undefined;
  marks: readonly Marks[];
  rods: readonly UprightRod[];
  solids: readonly Triangles[];
  /** x, y, z and radius of each sphere that never moves. */
  fixed: readonly number[];
}

export function shapeOfWalls(shape: ShapeName, walls: Walls): Shape {
  const { sides, mesh, fixed } = walls;
  const part = sides && (mesh ? meshPart(mesh) : vesselPart(walls.profile));
  const shell = sides && part && { part, top: sides[2], spaces: walls.marks };
  const solids = [...walls.rods.map(rodPart), ...walls.solids.map(meshPart)];
  const base = shell ? shellShape(shell) : shapeOf({ vessel: { shape, wraps: [], gap: 0 } });
  const parts = shell ? [shell.part, ...solids] : solids;
  const wall = shell && new Pane([shell.part.body(shell.top)]);
  let inner: { height: number; pane: Pane } | undefined;
  return {
    ...base,
    fixed,
    hidesWaiting: true,
    curved: {
      reach(size, point) {
        const foot = nearestOf(
          point,
          parts.map((part) => part.foot(point)),
        );
        const { outward, distance } = reachFrom(point, 0, foot);
        const own = { outward, distance: parts.length > 0 ? -distance : Number.POSITIVE_INFINITY };
        const other = base.curved?.reach(size, point);
        return other && other.distance < own.distance ? other : own;
      },
      paint(pen, layout, size, near) {
        base.curved?.paint(pen, layout, size, near);
        wall?.paint(pen, layout, near);
        if (shell && !near) paintSpaces(pen, layout, shell);
        if (solids.length === 0) return;
        const height = shell?.top ?? layout.still.ceiling;
        if (inner?.height !== height) {
          const bodies = solids.map((solid) => solid.body(height));
          inner = { height, pane: new Pane(bodies, SOLID_STRENGTH) };
        }
        inner.pane.paint(pen, layout, near);
      },
    },
  };
}
