// What moves in the lesson's drawings: the camera under the reader's hand, and numbers that glide.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { orbit, type Pose } from "../../scene/camera";
import { ease } from "../../scene/glide";
import { at, mix } from "../../scene/picture";
import { reducedMotion } from "../../state/theme";
import { onArrows } from "./Drawing";

const GLIDE_MILLISECONDS = 550;
const RADIANS_PER_PIXEL = 0.008;
const RADIANS_PER_KEY = 0.16;

/** A pose, and the props of a drawing that turns it by a drag or the arrow keys. */
export function useTurning(home: Pose) {
  const [pose, setPose] = useState(home);
  const last = useRef<PointerEvent | null>(null);
  const turn = (right: number, up: number) =>
    setPose((now) => ({ ...orbit(now, -right, -up), perspective: home.perspective }));
  const turning = {
    role: "application" as const,
    tabIndex: 0,
    class: "drawing-turns",
    onKeyDown: onArrows((right, up) => turn(right * RADIANS_PER_KEY, up * RADIANS_PER_KEY)),
    onPointerDown(event: PointerEvent): void {
      last.current = event;
    },
    onPointerMove(event: PointerEvent): void {
      const before = last.current;
      last.current = before && event.buttons === 1 ? event : null;
      if (!before || !last.current) return;
      const [right, up] = [event.clientX - before.clientX, before.clientY - event.clientY];
      turn(right * RADIANS_PER_PIXEL, up * RADIANS_PER_PIXEL);
    },
  };
  return { pose, turning };
}

/** Numbers on their way to `target`. One that was NaN, or is new, is there at once. */
export function useGlide(target: readonly number[]): readonly number[] {
  const [shown, setShown] = useState(target);
  useLayoutEffect(() => {
    const isCalm = reducedMotion.peek();
    const [from, began] = [shown, performance.now()];
    let frame = 0;
    const advance = (): void => {
      const share = isCalm ? 1 : Math.min(1, (performance.now() - began) / GLIDE_MILLISECONDS);
      const between = (to: number, index: number): number =>
        Number.isFinite(at(from, index)) ? mix(at(from, index), to, ease(share)) : to;
      setShown(target.map(between));
      if (share < 1) frame = requestAnimationFrame(advance);
    };
    advance();
    return () => cancelAnimationFrame(frame);
  }, [target.join()]);
  return shown.length === target.length ? shown : target;
}
