import { type Axis, clamp, mix, type Point } from "./picture";

/** Where the user has put the camera. It holds no length, so it suits a box of any size. */
export interface Pose {
  azimuth: number;
  elevation: number;
  /** 1 for the usual perspective, 0 for a parallel projection. */
  perspective: number;
  zoom: number;
  /** The shift of the box on the screen, in CSS pixels. */
  panX: number;
  panY: number;
}

const FRAMED = { zoom: 1, panX: 0, panY: 0 };
export const POSES = {
  home: { azimuth: 0.56, elevation: 0.4, perspective: 1, ...FRAMED },
  top: { azimuth: 0, elevation: Math.PI / 2, perspective: 0, ...FRAMED },
  front: { azimuth: 0, elevation: 0, perspective: 0, ...FRAMED },
  side: { azimuth: Math.PI / 2, elevation: 0, perspective: 0, ...FRAMED },
} satisfies Record<string, Pose>;
export type PoseName = keyof typeof POSES;

/** The box's half diagonal over the eye's distance: a long lens, which keeps spheres round. */
const LENS = 0.2;
/** An edge within about ten degrees of the line of sight is seen end-on. */
const END_ON_COSINE = 0.985;
const ZOOM_LIMITS = [0.4, 20_000] as const;

export function orbit(pose: Pose, sideways: number, upwards: number): Pose {
  return {
    ...pose,
    azimuth: pose.azimuth + sideways,
    elevation: clamp(pose.elevation + upwards, -Math.PI / 2, Math.PI / 2),
    perspective: Math.min(1, pose.perspective + 2 * Math.hypot(sideways, upwards)),
  };
}

export function pan(pose: Pose, x: number, y: number): Pose {
  return { ...pose, panX: pose.panX + x, panY: pose.panY + y };
}

/** Zooms about a point given from the middle of the canvas, which stays where it is. */
export function zoom(pose: Pose, factor: number, x = 0, y = 0): Pose {
  const next = clamp(pose.zoom * factor, ...ZOOM_LIMITS);
  const growth = next / pose.zoom;
  return { ...pose, zoom: next, panX: mix(x, pose.panX, growth), panY: mix(y, pose.panY, growth) };
}

export function poseBetween(from: Pose, to: Pose, share: number): Pose {
  const turns = Math.round((from.azimuth - to.azimuth) / (2 * Math.PI));
  return {
    azimuth: mix(from.azimuth - 2 * Math.PI * turns, to.azimuth, share),
    elevation: mix(from.elevation, to.elevation, share),
    perspective: mix(from.perspective, to.perspective, share),
    zoom: mix(from.zoom, to.zoom, share),
    panX: mix(from.panX, to.panX, share),
    panY: mix(from.panY, to.panY, share),
  };
}

/** A canvas's size, and the margins that the box must leave for labels and controls. */
export interface Viewport {
  width: number;
  height: number;
  margin: { top: number; right: number; bottom: number; left: number };
}

/**
 * A projection. View space has its origin at the box's middle, x to the right, y up and z towards
 * the eye, and is measured in CSS pixels, so single precision is enough whatever the user's units.
 */
export class View {
  readonly right: Point;
  readonly up: Point;
  readonly towards: Point;
  /** Pixels to one of the user's units. */
  scale = 1;
  /** One over the eye's distance; 0 in a parallel projection. */
  convergence: number;
  originX = 0;
  originY = 0;
  readonly size: Point;

  private constructor(pose: Pose, size: Point) {
    const [sine, cosine] = [Math.sin(pose.azimuth), Math.cos(pose.azimuth)];
    const [rise, level] = [Math.sin(pose.elevation), Math.cos(pose.elevation)];
    this.size = size;
    this.right = [cosine, sine, 0];
    this.up = [-sine * rise, cosine * rise, level];
    this.towards = [sine * level, -cosine * level, rise];
    this.convergence = (2 * LENS * pose.perspective) / Math.hypot(...size);
  }

  /** The view from `pose` in which a box of `size` fills the viewport, or the `hull` of what it holds. */
  static framing(pose: Pose, size: Point, viewport: Viewport, hull = boxCorners(size)): View {
    const view = new View(pose, size);
    const tight = view.fit(viewport, hull);
    // Never larger than at home, or the box would swell and shrink as it is turned.
    const steady = Math.min(tight.scale, new View(POSES.home, size).fit(viewport, hull).scale);
    const { width, height, margin } = viewport;
    view.scale = mix(tight.scale, steady, pose.perspective) * pose.zoom;
    view.convergence /= view.scale;
    view.originX =
      (width + (margin.left - margin.right) * pose.zoom) / 2 - tight.x * view.scale + pose.panX;
    view.originY =
      (height + (margin.top - margin.bottom) * pose.zoom) / 2 - tight.y * view.scale + pose.panY;
    return view;
  }

  private fit({ width, height, margin }: Viewport, hull: Point[]) {
    const corners = hull.map((corner) => this.project(corner));
    const extent = (axis: 0 | 1): [middle: number, span: number] => {
      const values = corners.map((corner) => corner[axis]);
      const [least, most] = [Math.min(...values), Math.max(...values)];
      return [(least + most) / 2, most - least];
    };
    const [[x, across], [y, down]] = [extent(0), extent(1)];
    const roomAcross = Math.max(width - margin.left - margin.right, width / 3);
    const roomDown = Math.max(height - margin.top - margin.bottom, height / 3);
    return { scale: Math.min(roomAcross / across, roomDown / down), x, y };
  }

  /** A direction of the box, in view space. */
  turn(x: number, y: number, z: number): Point {
    const { right, up, towards } = this;
    return [
      right[0] * x + right[1] * y,
      up[0] * x + up[1] * y + up[2] * z,
      towards[0] * x + towards[1] * y + towards[2] * z,
    ];
  }

  /** A point of the box, in view space. */
  place(x: number, y: number, z: number): Point {
    const { size, scale } = this;
    return this.turn(
      (x - size[0] / 2) * scale,
      (y - size[1] / 2) * scale,
      (z - size[2] / 2) * scale,
    );
  }

  /** How much larger than at the box's middle things look at a depth. */
  magnification(depth: number): number {
    return 1 / (1 - this.convergence * depth);
  }

  /** A point of the box on the canvas, with its depth in view space. */
  project(point: Point): Point {
    const [x, y, depth] = this.place(...point);
    const magnification = this.magnification(depth);
    return [this.originX + x * magnification, this.originY - y * magnification, depth];
  }

  seesEndOn(axis: Axis): boolean {
    return Math.abs(this.towards[axis]) > END_ON_COSINE;
  }

  /** Whether the eye is on the side of a plane that its normal points to. */
  faces(point: Point, normal: Point): boolean {
    const [x, y, z] = this.place(...point);
    const turned = this.turn(...normal);
    const offset = x * turned[0] + y * turned[1] + z * turned[2];
    return turned[2] - this.convergence * offset > 1e-9;
  }
}

export function boxCorners([length, width, height]: Point): Point[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [
    bits & 1 ? length : 0,
    bits & 2 ? width : 0,
    bits & 4 ? height : 0,
  ]);
}
