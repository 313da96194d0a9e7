import { orbit, POSES, type Pose, pan, zoom } from "./camera";

export interface Gestures {
  move(change: (pose: Pose) => Pose): void;
  /** The pointer rests on a place of the canvas, or has left it. */
  point(place: [x: number, y: number] | null): void;
  tap(x: number, y: number): void;
}

const RADIANS_PER_PIXEL = 0.008;
const ZOOM_PER_PIXEL = 0.0015;
const PIXELS_PER_WHEEL_LINE = 30;
/** A press that travels less than this is a tap, and points at a sphere. */
const TAP_PIXELS = 6;
const KEY_PIXELS = 20;
const KEY_ZOOM = 1.25;
const ARROWS: Record<string, [x: number, y: number]> = {
  ArrowLeft: [-KEY_PIXELS, 0],
  ArrowRight: [KEY_PIXELS, 0],
  ArrowUp: [0, -KEY_PIXELS],
  ArrowDown: [0, KEY_PIXELS],
};

function drag(pose: Pose, x: number, y: number, panning: boolean): Pose {
  return panning ? pan(pose, x, y) : orbit(pose, -x * RADIANS_PER_PIXEL, y * RADIANS_PER_PIXEL);
}

function keyChange({ key, shiftKey }: KeyboardEvent): ((pose: Pose) => Pose) | null {
  const arrow = ARROWS[key];
  if (arrow) return (pose) => drag(pose, ...arrow, shiftKey);
  if (key === "+" || key === "=") return (pose) => zoom(pose, KEY_ZOOM);
  if (key === "-") return (pose) => zoom(pose, 1 / KEY_ZOOM);
  return key === "Home" || key === "0" ? () => POSES.home : null;
}

/** Turns mouse, touch and keys on a canvas into camera moves, until `signal` aborts. */
export function listen(canvas: HTMLCanvasElement, gestures: Gestures, signal: AbortSignal): void {
  const pressed = new Map<number, [x: number, y: number]>();
  let travel = 0;

  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    handler: (event: HTMLElementEventMap[Name]) => void,
  ): void => canvas.addEventListener(name, handler, { signal, passive: false });

  const zoomAt = (pose: Pose, factor: number, x: number, y: number): Pose =>
    zoom(pose, factor, x - canvas.clientWidth / 2, y - canvas.clientHeight / 2);

  on("pointerdown", (event) => {
    if (pressed.size === 0) travel = 0;
    pressed.set(event.pointerId, [event.offsetX, event.offsetY]);
    canvas.setPointerCapture(event.pointerId);
  });

  on("pointermove", (event) => {
    const { offsetX: x, offsetY: y, pointerId } = event;
    const before = pressed.get(pointerId);
    if (!before) return gestures.point([x, y]);
    pressed.set(pointerId, [x, y]);
    const [across, down] = [x - before[0], y - before[1]];
    travel += Math.hypot(across, down);
    if (travel < TAP_PIXELS) return;
    gestures.point(null);
    const other = [...pressed].find(([id]) => id !== pointerId)?.[1];
    if (!other) {
      const panning = event.shiftKey || event.buttons > 1;
      return gestures.move((pose) => drag(pose, across, down, panning));
    }
    const spread = ([fromX, fromY]: [number, number]): number =>
      Math.max(1, Math.hypot(fromX - other[0], fromY - other[1]));
    const factor = spread([x, y]) / spread(before);
    gestures.move((pose) =>
      zoomAt(pan(pose, across / 2, down / 2), factor, (x + other[0]) / 2, (y + other[1]) / 2),
    );
  });

  on("pointerup", (event) => {
    pressed.delete(event.pointerId);
    if (travel >= TAP_PIXELS) return;
    gestures.point([event.offsetX, event.offsetY]);
    gestures.tap(event.offsetX, event.offsetY);
  });
  on("pointercancel", (event) => pressed.delete(event.pointerId));
  on("pointerleave", (event) => {
    // A lifted finger leaves too, and what it tapped should stay.
    if (event.pointerType !== "touch") gestures.point(null);
  });
  on("contextmenu", (event) => event.preventDefault());

  on("wheel", (event) => {
    // Inside someone else's page, the wheel scrolls that page until the picture is clicked.
    if (window !== window.top && document.activeElement !== canvas && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : PIXELS_PER_WHEEL_LINE);
    const factor = Math.exp(-pixels * ZOOM_PER_PIXEL);
    gestures.point(null);
    gestures.move((pose) => zoomAt(pose, factor, event.offsetX, event.offsetY));
  });

  on("keydown", (event) => {
    const change = event.ctrlKey || event.metaKey || event.altKey ? null : keyChange(event);
    if (!change) return;
    event.preventDefault();
    gestures.move(change);
  });
}
