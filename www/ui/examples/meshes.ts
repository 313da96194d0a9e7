// The examples' meshes, made from formulas when one is opened.
import { files, solver, taskOf } from "spherebox/engine";
import type { Point } from "../../scene/picture";
import { entriesOf, setupOf } from "../../state/setup";
import type { Example } from "./examples";

const TURN = 2 * Math.PI;
/** Coordinates that are multiples of this are stored in few bytes, which keeps a link short. */
const GRAIN = 1 / 64;

/** An OBJ file of quadrangles through the points of a grid that closes on itself both ways. */
function closedGrid(
  rows: number,
  columns: number,
  point: (row: number, column: number) => Point,
): string {
  const vertex = (row: number, column: number) => (row % rows) * columns + (column % columns) + 1;
  const [vertices, faces]: [string[], string[]] = [[], []];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      vertices.push(
        `v ${point(row, column)
          .map((at) => Math.round(at / GRAIN) * GRAIN)
          .join(" ")}`,
      );
      const corners = [
        vertex(row, column),
        vertex(row + 1, column),
        vertex(row + 1, column + 1),
        vertex(row, column + 1),
      ];
      faces.push(`f ${corners.join(" ")}`);
    }
  }
  return [...vertices, ...faces].join("\n");
}

/** A solid: a pipe that is tied in a trefoil knot. */
function knot(): string {
  const [rings, sides, size, radius] = [120, 16, 9, 4.6];
  return closedGrid(rings, sides, (ring, side) => {
    const [along, round] = [(TURN * ring) / rings, (TURN * side) / sides];
    const [sine, cosine] = [Math.sin, Math.cos];
    const middle = [
      sine(along) + 2 * sine(2 * along),
      cosine(along) - 2 * cosine(2 * along),
      -sine(3 * along),
    ];
    const [x, y, z] = [
      cosine(along) + 4 * cosine(2 * along),
      4 * sine(2 * along) - sine(along),
      -3 * cosine(3 * along),
    ];
    const [level, whole] = [Math.hypot(x, y), Math.hypot(x, y, z)];
    const aside = [y / level, -x / level, 0];
    const above = [(-x * z) / level / whole, (-y * z) / level / whole, level / whole];
    const offset = (axis: number) =>
      cosine(round) * (aside[axis] ?? 0) + sine(round) * (above[axis] ?? 0);
    return middle.map((at, axis) => size * at + radius * offset(axis)) as Point;
  });
}

/** A thin wall round a cavity: a twisted vase with five lobes, open at both ends. */
function vase(): string {
  const [levels, sides, height, thickness] = [20, 60, 36, 0.6];
  return closedGrid(2 * levels, sides, (row, side) => {
    const isInner = row >= levels;
    const share = (isInner ? 2 * levels - 1 - row : row) / (levels - 1);
    const angle = (TURN * side) / sides;
    const outline = 9 + 3.5 * Math.sin(TURN * (0.95 * share - 0.06));
    const radius = outline * (1 + 0.09 * Math.cos(5 * angle)) + (isInner ? 0 : thickness);
    return [radius * Math.cos(angle + share), radius * Math.sin(angle + share), height * share];
  });
}

const MESHES: Record<string, () => string> = { knot, vase };

/** The fragment of an example whose container is a mesh. */
export async function meshExampleLink(example: Example): Promise<string> {
  const { key, name, radii } = example;
  const file = { name: `${key}.obj`, bytes: new TextEncoder().encode(MESHES[key]?.()) };
  const entries = entriesOf(setupOf(example));
  entries.push(["mesh", { file }]);
  const reading = await files.readForm({ sizes: { text: radii }, reading: {}, entries });
  const task = reading && taskOf(reading);
  const link = task && (await solver.writeLink("", { ...task, name }, undefined));
  if (!link) throw new Error(reading?.errors[0]?.message);
  return link;
}
