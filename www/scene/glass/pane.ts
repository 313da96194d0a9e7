// Paints a body as glass. Its faces only add to a tint, so they need no order and no inner side.
import type { Layout } from "../layout";
import type { Pen } from "../pen";
import { at, type Point, pointAt } from "../picture";
import { ALWAYS, type Body } from "./body";

/** The tint is smooth, so a large canvas gets it enlarged. */
const MOST_PIXELS_ACROSS = 900;
/** The opacity of one face seen squarely, and what it gains when seen edge-on. */
const TINT = { square: 0.035, edgeOn: 0.15 };
/** Glass is painted behind the spheres, and again before them, each time with these opacities. */
const LAYERS = { far: { tint: 1, edges: 0.3 }, near: { tint: 0.45, edges: 0.22 } };
/** A vertex that is past this share of the way to the eye is left out. */
const NEAREST_SHARE = 0.9;

/** Adds to the pixels whose middles lie in a triangle. Neighbours share none, so no seam shows. */
function addTriangle(sums: Float32Array, width: number, corners: Point[], amount: number): void {
  const [top, middle, bottom] = corners.sort((one, other) => one[1] - other[1]) as [
    Point,
    Point,
    Point,
  ];
  const across = (from: Point, to: Point, y: number) =>
    from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
  const lastRow = Math.min(bottom[1], sums.length / width);
  for (let row = Math.max(0, Math.ceil(top[1])); row < lastRow; row++) {
    const one = across(top, bottom, row);
    const other = row < middle[1] ? across(top, middle, row) : across(middle, bottom, row);
    const end = row * width + Math.min(Math.max(one, other), width);
    const start = row * width + Math.max(0, Math.ceil(Math.min(one, other)));
    for (let pixel = start; pixel < end; pixel++) sums[pixel] = at(sums, pixel) + amount;
  }
}

/** Some bodies as they are seen. It keeps its last picture, since a search leaves the camera still. */
export class Pane {
  private readonly bodies: readonly Body[];
  private readonly strength: number;
  private readonly tint = document.createElement("canvas");
  private edges = new Path2D();
  private seenFrom = "";

  constructor(bodies: readonly Body[], strength = 1) {
    this.bodies = bodies;
    this.strength = strength;
  }

  paint({ context, theme }: Pen, layout: Layout, near: boolean): void {
    const seenFrom = JSON.stringify([layout.view, layout.viewport, theme.ink]);
    if (seenFrom !== this.seenFrom) this.look(layout, theme.ink);
    this.seenFrom = seenFrom;
    const { tint, edges } = LAYERS[near ? "near" : "far"];
    context.globalAlpha = tint;
    context.drawImage(this.tint, 0, 0, layout.viewport.width, layout.viewport.height);
    context.globalAlpha = Math.min(1, edges * this.strength);
    [context.strokeStyle, context.lineWidth] = [theme.ink, 1];
    context.setLineDash([]);
    context.stroke(this.edges);
  }

  private look({ view, viewport }: Layout, ink: string): void {
    const scale = Math.min(1, MOST_PIXELS_ACROSS / Math.max(viewport.width, viewport.height));
    const [width, height] = [Math.ceil(viewport.width * scale), Math.ceil(viewport.height * scale)];
    const sums = new Float32Array(width * height);
    this.edges = new Path2D();
    for (const { vertices, faces, normals, edges } of this.bodies) {
      const places = Array.from({ length: vertices.length / 3 }, (_, vertex) =>
        view.project(pointAt(vertices, vertex)),
      );
      const place = (vertex: number) => places[vertex] as Point;
      const isSeen = (point: Point) => view.convergence * point[2] < NEAREST_SHARE;
      // Which way each face goes round on the canvas: it changes at the body's outline.
      const turns = new Int8Array(faces.length / 3);
      for (let face = 0; face < turns.length; face++) {
        const corners = pointAt(faces, face).map(place);
        if (!corners.every(isSeen)) continue;
        const [[x, y], second, third] = corners as [Point, Point, Point];
        turns[face] = Math.sign(
          (second[0] - x) * (third[1] - y) - (second[1] - y) * (third[0] - x),
        );
        const slant = 1 - Math.abs(view.turn(...pointAt(normals, face))[2]);
        const pixels = corners.map(([x, y]): Point => [x * scale - 0.5, y * scale - 0.5, 0]);
        addTriangle(sums, width, pixels, TINT.square + TINT.edgeOn * slant * slant);
      }
      for (let edge = 0; edge < edges.length; edge += 5) {
        const [own, other] = [at(turns, at(edges, edge + 2)), at(edges, edge + 3)];
        if (other !== ALWAYS && own * at(turns, other) * at(edges, edge + 4) >= 0) continue;
        const [start, end] = [place(at(edges, edge)), place(at(edges, edge + 1))];
        if (!isSeen(start) || !isSeen(end)) continue;
        this.edges.moveTo(start[0], start[1]);
        this.edges.lineTo(end[0], end[1]);
      }
    }
    const image = new ImageData(width, height);
    for (let pixel = 0; pixel < sums.length; pixel++) {
      const sum = this.strength * at(sums, pixel);
      image.data[4 * pixel + 3] = (255 * sum) / (1 + sum);
    }
    [this.tint.width, this.tint.height] = [width, height];
    const context = this.tint.getContext("2d");
    if (!context) return;
    context.putImageData(image, 0, 0);
    [context.globalCompositeOperation, context.fillStyle] = ["source-in", ink];
    context.fillRect(0, 0, width, height);
  }
}
