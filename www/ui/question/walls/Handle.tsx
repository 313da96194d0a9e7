import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";

/** The side of a sketch's square, in its own units, which are about pixels. */
export const SKETCH_SIZE = 280;

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Where a pointer is, in the units of the sketch that it is over. */
export function placeOf(event: MouseEvent & { currentTarget: SVGGraphicsElement }): DOMPoint {
  const sketch = event.currentTarget.ownerSVGElement ?? event.currentTarget;
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(
    sketch.getScreenCTM()?.inverse(),
  );
}

interface HandleProps {
  label: string;
  x: number;
  y: number;
  onDrag: (x: number, y: number) => void;
  /** Tells when a drag begins and ends. */
  onHold?: (isHeld: boolean) => void;
  /** One step to the right or up, or back. */
  onNudge: (right: number, up: number) => void;
  onRemove?: () => void;
  children?: ComponentChildren;
}

/** A point of a sketch that a pointer drags, the arrow keys move, and Delete or a double click removes. */
export function Handle({ label, x, y, onDrag, onHold, onNudge, onRemove, children }: HandleProps) {
  const grip = useRef<[number, number] | null>(null);

  function handleKey(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (arrow) onNudge(...arrow);
    else if (event.key === "Delete" || event.key === "Backspace") onRemove?.();
    else return;
    event.preventDefault();
  }

  return (
    // biome-ignore lint/a11y/useSemanticElements: a drawing has no buttons.
    <g
      class="sketch-handle"
      role="button"
      tabindex={0}
      aria-label={label}
      transform={`translate(${x} ${y})`}
      onPointerDown={(event) => {
        const place = placeOf(event);
        grip.current = [place.x - x, place.y - y];
        event.currentTarget.setPointerCapture(event.pointerId);
        onHold?.(true);
      }}
      onPointerMove={(event) => {
        const place = placeOf(event);
        if (grip.current) onDrag(place.x - grip.current[0], place.y - grip.current[1]);
      }}
      onLostPointerCapture={() => {
        grip.current = null;
        onHold?.(false);
      }}
      onDblClick={onRemove}
      onKeyDown={handleKey}
    >
      <circle r={14} class="sketch-grip" />
      {children ?? <circle r={6} class="sketch-point" />}
    </g>
  );
}
