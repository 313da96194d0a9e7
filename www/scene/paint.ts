import { RAMP, type RadiusScale } from "./colours";
import { paintFlat } from "./flat";
import type { Layout } from "./layout";
import { paintForces, paintSpotlight } from "./overlay";
import { Pen, type Theme } from "./pen";
import { figure, type Picture, type Spotlight } from "./picture";
import { paintDimensions, paintLimit, paintWalls } from "./walls";

export interface Painting {
  picture: Picture;
  layout: Layout;
  colours: RadiusScale;
  theme: Theme;
  /** The ray-cast spheres, or null for flat discs. */
  spheres: CanvasImageSource | null;
  pointed: Spotlight | null;
}

/** Paints everything, back to front. A wall is behind or before all spheres, and glass is both. */
export function paint(canvas: HTMLCanvasElement, ratio: number, painting: Painting): Pen | null {
  const { picture, layout, spheres, pointed } = painting;
  const { width, height } = layout.viewport;
  const [across, down] = [Math.ceil(width * ratio), Math.ceil(height * ratio)];
  if (canvas.width !== across || canvas.height !== down) {
    [canvas.width, canvas.height] = [across, down];
  }
  const context = canvas.getContext("2d");
  if (!context) return null;
  context.setTransform(across / width, 0, 0, down / height, 0, 0);
  context.clearRect(0, 0, width, height);
  const pen = new Pen(context, painting.theme);
  paintWalls(pen, layout, false);
  context.globalAlpha = 1;
  if (spheres) context.drawImage(spheres, 0, 0, width, height);
  else paintFlat(pen, layout, painting.colours);
  paintWalls(pen, layout, true);
  if (picture.limit) paintLimit(pen, layout, picture.limit);
  if (picture.forces) paintForces(pen, layout, picture.forces);
  if (picture.spotlight) paintSpotlight(pen, layout, picture.spotlight, true);
  if (pointed) paintSpotlight(pen, layout, pointed, false);
  paintDimensions(pen, layout, picture);
  return pen;
}

/** Adds what the page shows around the canvas, for a picture that stands alone. */
export function paintSurroundings(pen: Pen, { layout, colours, picture }: Painting): void {
  const { context, theme, fontSize: em } = pen;
  const { width, height } = layout.viewport;
  const [left, right, y] = [em, 11 * em, height - 1.2 * em];
  const equal = colours.smallest === colours.largest;
  const range = [...new Set([colours.smallest, colours.largest])].map((r) => figure(r, 4));
  const words = `Radius ${range.join(" to ")} ${picture.unit ?? ""}`;
  pen.text(words, [left, y - (equal ? 0 : 0.6 * em), 0], [1, equal ? 0 : -1], theme.ink);
  if (!equal) {
    const ramp = context.createLinearGradient(left, 0, right, 0);
    for (const [stop, colour] of RAMP.entries())
      ramp.addColorStop(stop / (RAMP.length - 1), colour);
    context.fillStyle = ramp;
    context.fillRect(left, y - 0.3 * em, right - left, 0.6 * em);
  }
  context.globalCompositeOperation = "destination-over";
  context.fillStyle = theme.paper;
  context.fillRect(0, 0, width, height);
}
