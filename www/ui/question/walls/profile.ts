// A vessel's profile as its editor changes it. The text is what counts, and the core judges that.

/** A corner of the outline. */
export type Corner = readonly [height: number, diameter: number];

export const PRESETS = {
  Hopper: "0:4, 12:24, 24:24",
  Funnel: "0:5, 10:5, 24:28",
  Flask: "0:30, 18:10, 28:10",
};

/** The numbers of a list such as “0:4, 12:24”, or nothing if it holds anything else. */
export function numbersIn(text: string, between: RegExp, within: RegExp): number[][] | undefined {
  const items = text.split(between).filter((item) => item.trim() !== "");
  const rows = items.map((item) => item.split(within).map((word) => Number(word.trim() || "none")));
  return rows.flat().every(Number.isFinite) ? rows : undefined;
}

export function cornersIn(text: string): Corner[] | undefined {
  const rows = numbersIn(text, /,/, /:/);
  const isCorner = (row: number[]): row is [number, number] => row.length === 2;
  return rows && rows.length > 1 && rows.every(isCorner) ? rows : undefined;
}

export function profileText(corners: readonly Corner[]): string {
  return corners.map((corner) => corner.join(":")).join(", ");
}

/** A round step of about a fiftieth of a drawing's extent, so that dragging gives short numbers. */
export function stepFor(extent: number): number {
  const power = 10 ** Math.floor(Math.log10(extent / 50));
  return power * ([5, 2].find((factor) => factor * power <= extent / 50) ?? 1);
}

export function snapped(value: number, step: number): number {
  return Number((Math.round(value / step) * step).toPrecision(12));
}

/** Moves a corner as far as leaves a vessel: it passes no neighbour, and only an end may close. */
export function withCorner(
  corners: readonly Corner[],
  index: number,
  to: Corner,
  step: number,
): Corner[] {
  const height = (offset: number) => corners[index + offset]?.[0];
  // Two corners at one height are a step, but three are not.
  const limit = (way: number) => {
    const next = height(way);
    if (next === undefined) return way * Number.POSITIVE_INFINITY;
    return height(2 * way) === next || corners.length === 2
      ? snapped(next - way * step, step)
      : next;
  };
  const isEnd = index === 0 || index === corners.length - 1;
  const moved: Corner = [
    index === 0 ? (height(0) ?? 0) : Math.min(Math.max(snapped(to[0], step), limit(-1)), limit(1)),
    Math.max(snapped(to[1], step), isEnd ? 0 : step),
  ];
  return corners.map((corner, other) => (other === index ? moved : corner));
}

/** The presets suit spheres of radius 1, so they grow by a round factor for others. */
export function presetFor(text: string, radius: number): string {
  const factor = stepFor(70 * radius);
  const grown = (length: number) => snapped(length * factor, factor);
  return profileText(
    (cornersIn(text) ?? []).map(([height, width]) => [grown(height), grown(width)]),
  );
}
