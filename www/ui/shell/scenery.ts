// What the main viewer is to draw, from the task, the packing on show and the search's live frame.
import { computed } from "@preact/signals";
import {
  type Coordinates,
  containerOf,
  givenSize,
  isFill,
  sidesOf,
  spheresOf,
  toPlacement,
  withSize,
} from "spherebox/engine";
import { at } from "../../scene/picture";
import { shapeOf } from "../../scene/shapes";
import { lastRead, task } from "../../state/reading";
import { type LiveFrame, liveFrame, shown } from "../../state/result";
import { status } from "../../state/run";
import type { Packing } from "../../state/types";
import type { ViewerProps } from "../viewer/Viewer";
import { chooseSpace, enclosure, glass, glassKey } from "./glass";

/** A fill that has not begun shows this many spheres of its mix, for their scale. */
const SAMPLE_SPHERES = 24;

/** The camera frames this multiple of a poured bed's likely height, for the rain above it. */
const RAIN_ROOM = 1.3;

const isRunning = computed(() => status.value === "running");
const added = computed(() => (task.value && isFill(task.value) ? task.value.from : undefined));
/** Until it has a packing of its own, a fill that adds spheres shows those that it adds to. */
const packing = computed<Packing | undefined>(() => shown.value?.packing ?? added.value);
const isFalling = computed(() => task.value?.question === "pour" && liveFrame.value !== null);
const isFromRun = computed(() => isRunning.value || shown.value?.origin === "run");
const settledCentres = computed(() => (packing.value ? toPlacement(packing.value).centres : null));

/** A packing from a link is drawn at once, without waiting for its text to be read. */
const radii = computed(() => {
  const current = task.value;
  // A poured list is back in its own order once it lies still.
  const isReordered = current?.question === "pour" && packing.value && !isFalling.value;
  if (current && (!isFill(current) || isFromRun.value) && !isReordered) return spheresOf(current);
  const own = packing.value?.spheres.map((sphere) => sphere.radius);
  const unsuited = enclosure.value?.mesh && lastRead.value?.problem.sizes?.radii;
  return own ?? (current?.sequence ?? unsuited)?.slice(0, SAMPLE_SPHERES);
});

/** The container as asked for, or else that of the packing. */
export const asked = computed(() => {
  const [container, gap] = [enclosure.value, task.value?.gap ?? packing.value?.gap ?? 0];
  return container && { container, gap };
});

const isCarton = computed(() => asked.value?.container.shape === "carton");

/** A carton is drawn as the box that was found. Until then it has no size at all, like a cube. */
const drawn = computed<ReturnType<typeof containerOf> | undefined>(() => {
  if (!isCarton.value) return asked.value?.container;
  return packing.value ? containerOf(packing.value) : { shape: "cube" };
});

/** A live frame of a carton of other proportions, stretched to the one on show. */
function stretched({ centres, base, height }: LiveFrame, onto: Packing): ArrayLike<number> {
  const [length, width] = base ?? [onto.length, onto.width];
  const scales = [onto.length / length, onto.width / width, onto.height / height];
  return centres.map((at, index) => at * (scales[index % 3] ?? 1));
}

const vessel = computed(() => {
  const [container, gap] = [drawn.value, asked.value?.gap ?? 0];
  const wraps = [..."xyz"].map((axis) => container?.periodic?.includes(axis) ?? false);
  return {
    shape: container?.shape ?? "box",
    wraps,
    gap,
    drawing: glass.value?.shape,
  };
});

function moved(centres: ArrayLike<number>, by: number, axes: number): ArrayLike<number> {
  return by
    ? Float64Array.from(centres, (at, index) => (index % 3 < axes ? at + by : at))
    : centres;
}

/** From a mesh's own coordinates to the picture's. */
function upright(centres: ArrayLike<number>, { origin, axes }: Coordinates): ArrayLike<number> {
  return Float64Array.from(centres, (_, index) => {
    const axis = at(axes, index % 3);
    return at(centres, index - (index % 3) + axis) - at(origin, axis);
  });
}

type Scenery = Pick<
  ViewerProps,
  | "problem"
  | "vessel"
  | "centres"
  | "lid"
  | "limit"
  | "ownCentres"
  | "onSpace"
  | "falling"
  | "headroom"
>;

export const scenery = computed<Scenery | null>(() => {
  const [current, settled, frame] = [task.value, packing.value, liveFrame.value];
  if (!drawn.value || !radii.value || (glassKey.value && !glass.value)) return null;
  const { hasBase, curved } = shapeOf({ vessel: vessel.value });
  const given = current ? givenSize(current) : undefined;
  const isFilling = current !== null && isFill(current);
  const falling = isFalling.value;
  // A pour that has no lid gets one on its bed, once that is at rest.
  const isOpen = current?.question === "pour" && hasBase && !current.container.height;
  const bedTop = falling ? undefined : settled?.height;
  const lid = isOpen ? bedTop : given;
  const size = isFilling ? lid : (settled?.height ?? (hasBase ? undefined : frame?.height));
  const [length, width] = glass.value?.sides ?? sidesOf(withSize(drawn.value, size ?? Number.NaN));

  // Spheres from a container of another size are drawn about the middle of this one.
  let centres: ArrayLike<number> | null = frame?.centres ?? settledCentres.value;
  const from = frame ? (hasBase ? length : frame.height) : (settled?.length ?? length);
  if (centres && (frame || curved)) centres = moved(centres, (length - from) / 2, hasBase ? 2 : 3);
  if (frame && settled && isCarton.value) centres = stretched(frame, settled);
  const ownCentres = centres;
  if (centres && glass.value) {
    centres = glass.value.key === glassKey.value ? upright(centres, glass.value.coordinates) : null;
  }
  return {
    ownCentres,
    falling,
    headroom: falling && frame ? RAIN_ROOM * frame.height : undefined,
    onSpace: chooseSpace,
    problem: { length, width, radii: radii.value },
    vessel: vessel.value,
    centres,
    lid: size ?? null,
    limit: hasBase && !isFilling && given !== glass.value?.sides?.[2] ? given : undefined,
  };
});
