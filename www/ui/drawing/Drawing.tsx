import type { ComponentChildren, ComponentProps } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import "./Drawing.css";

export interface Size {
  width: number;
  height: number;
}

type DrawingProps = Omit<ComponentProps<"div">, "children" | "class"> & {
  label: string;
  class?: string;
  children: (size: Size) => ComponentChildren;
};

/** A picture that fills its room, drawn in pixels so that its text keeps the page's size. */
export function Drawing({ label, children, class: name = "", ...rest }: DrawingProps) {
  const frame = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size | null>(null);
  useLayoutEffect(() => {
    const element = frame.current;
    if (!element) return;
    const measure = () => setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  return (
    <div role="img" {...rest} ref={frame} class={`drawing ${name}`} aria-label={label}>
      <svg role="presentation">{size && size.width > 0 && size.height > 0 && children(size)}</svg>
    </div>
  );
}

/** Where a pointer is in the drawing that its event belongs to. */
export function pointerIn(event: MouseEvent): [x: number, y: number] {
  const frame = (event.currentTarget as Element).closest(".drawing")?.getBoundingClientRect();
  return [event.clientX - (frame?.left ?? 0), event.clientY - (frame?.top ?? 0)];
}

/** The handlers of a part that is dragged. */
export function dragging(move: (x: number, y: number) => void, release?: () => void) {
  const target = (event: PointerEvent) => event.currentTarget as Element;
  return {
    onPointerDown(event: PointerEvent): void {
      if (event.button !== 0) return;
      target(event).setPointerCapture(event.pointerId);
      move(...pointerIn(event));
    },
    onPointerMove(event: PointerEvent): void {
      if (target(event).hasPointerCapture(event.pointerId)) move(...pointerIn(event));
    },
    onLostPointerCapture: release,
  };
}

/** Right and up, for each arrow key. */
const ARROWS: Record<string, readonly [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** The handler that gives the arrow keys to `act`. */
export function onArrows(act: (right: number, up: number) => void) {
  return (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    act(...arrow);
  };
}
