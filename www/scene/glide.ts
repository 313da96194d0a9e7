import { type Arrangement, at, mix, pointAt } from "./picture";
import { shapeOf } from "./shapes";

/** An arrangement as drawn, with the height that the camera frames. */
export interface Still extends Arrangement {
  ceiling: number;
  /** How many of its last spheres are part of the container. */
  fixed?: number;
}

/** A leap is slow enough to follow by eye; a creep keeps pace with a stream of frames. */
const LEAP_MILLISECONDS = 480;
const CREEP_MILLISECONDS = 130;
/** When more spheres than this leap at once, their paths would be a blur. */
const MOST_FOLLOWED = 8;
/** Pairing places is quadratic, so beyond this many the leapers simply appear. */
const MOST_PAIRED = 1200;
/** In pairing, a difference of radius counts this many times a distance. */
const RADIUS_WEIGHT = 3;

export function ease(share: number): number {
  return share * share * (3 - 2 * share);
}

/** Whether two arrangements are of the same spheres in the same container, but for its free size. */
export function isSameProblem(first: Arrangement, second: Arrangement): boolean {
  const [ours, theirs] = [first.radii, second.radii];
  const isSameBase = first.length === second.length && first.width === second.width;
  const words = ({ vessel }: Arrangement) => JSON.stringify({ ...vessel, drawing: undefined });
  if (words(first) !== words(second) || shapeOf(first) !== shapeOf(second)) return false;
  if (!isSameBase && shapeOf(first).hasBase) return false;
  if (ours === theirs) return true;
  return (
    ours.length === theirs.length &&
    Array.from(ours).every((radius, sphere) => radius === theirs[sphere])
  );
}

function leapers(from: Still, to: Still): number[] {
  const found: number[] = [];
  for (let sphere = 0; sphere < to.radii.length; sphere++) {
    let travel = 0;
    for (let index = 3 * sphere; index < 3 * sphere + 3; index++) {
      travel += (at(to.centres, index) - at(from.centres, index)) ** 2;
    }
    if (travel > at(to.radii, sphere) ** 2) found.push(sphere);
  }
  return found;
}

/** Takes from `vacated` the sphere whose old place is most like the new place of `sphere`. */
function takeNearest(vacated: number[], from: Still, to: Still, sphere: number): number {
  const [x, y, z] = pointAt(to.centres, sphere);
  let [nearest, least] = [0, Number.POSITIVE_INFINITY];
  for (let slot = 0; slot < vacated.length; slot++) {
    const other = at(vacated, slot);
    const unlikeness =
      (at(from.centres, 3 * other) - x) ** 2 +
      (at(from.centres, 3 * other + 1) - y) ** 2 +
      (at(from.centres, 3 * other + 2) - z) ** 2 +
      (RADIUS_WEIGHT * (at(from.radii, other) - at(to.radii, sphere))) ** 2;
    if (unlikeness < least) [nearest, least] = [slot, unlikeness];
  }
  return at(vacated.splice(nearest, 1), 0);
}

/** The way from one still to the next. */
class Leg {
  readonly to: Still;
  readonly ends: number;
  private readonly from: Still;
  private readonly began: number;
  private readonly leaps: boolean;

  constructor(from: Still, to: Still, now: number) {
    const centres = Float64Array.from(from.centres);
    const radii = Float64Array.from(from.radii);
    const moved = leapers(from, to);
    // Searches exchange spheres all the time. Flying each to its new place would draw a clump in
    // the middle of the box, so each starts from the vacated place nearest to where it is going.
    if (moved.length > MOST_PAIRED) {
      for (const sphere of moved) centres.set(pointAt(to.centres, sphere), 3 * sphere);
    } else if (moved.length > MOST_FOLLOWED && from.lid !== null) {
      const vacated = [...moved];
      for (const sphere of moved.sort((one, other) => at(to.radii, other) - at(to.radii, one))) {
        const other = takeNearest(vacated, from, to, sphere);
        centres.set(pointAt(from.centres, other), 3 * sphere);
        radii[sphere] = at(from.radii, other);
      }
    }
    this.leaps = moved.length > 0 || from.ceiling !== to.ceiling;
    for (let sphere = 0; sphere < radii.length; sphere++) {
      const [x, y, z] = pointAt(to.centres, sphere);
      if (!Number.isNaN(at(centres, 3 * sphere)) || Number.isNaN(x)) continue;
      // Nothing falls through a lid that was on already.
      centres.set(
        [x, y, from.lid === to.lid && to.vessel ? z : Math.max(z, to.ceiling)],
        3 * sphere,
      );
      this.leaps = true;
    }
    this.from = { ...from, centres, radii };
    this.to = to;
    this.began = now;
    this.ends = now + (this.leaps ? LEAP_MILLISECONDS : CREEP_MILLISECONDS);
  }

  stillAt(now: number): Still {
    const { from, to } = this;
    const elapsed = (now - this.began) / (this.ends - this.began);
    const share = this.leaps ? ease(elapsed) : elapsed;
    const between = (start: ArrayLike<number>, end: ArrayLike<number>): Float64Array =>
      (start as Float64Array).map((value, index) => mix(value, at(end, index), share));
    return {
      ...to,
      length: mix(from.length, to.length, share),
      width: mix(from.width, to.width, share),
      centres: between(from.centres, to.centres),
      radii: between(from.radii, to.radii),
      lid: to.lid === null ? null : mix(from.lid ?? from.ceiling, to.lid, share),
      ceiling: mix(from.ceiling, to.ceiling, share),
    };
  }
}

/** Moves through the stills it is aimed at, skipping those that arrive while it is under way. */
export class Glide {
  private reached: Still | null = null;
  private target: Still | null = null;
  private leg: Leg | null = null;

  aim(still: Still): void {
    const last = this.target;
    if (!last || !isSameProblem(last, still)) [this.reached, this.leg] = [still, null];
    this.target = still;
  }

  get moving(): boolean {
    return this.reached !== this.target;
  }

  /** What to draw now. Without `smooth`, that is the newest still. */
  stillAt(now: number, smooth: boolean): Still | null {
    if (!smooth) [this.reached, this.leg] = [this.target, null];
    if (this.leg && now >= this.leg.ends) [this.reached, this.leg] = [this.leg.to, null];
    if (!this.leg && this.reached && this.target && this.moving) {
      this.leg = new Leg(this.reached, this.target, now);
    }
    return this.leg?.stillAt(now) ?? this.reached;
  }
}
