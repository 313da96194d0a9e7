import { useId, useMemo, useRef, useState } from "preact/hooks";
import { type RadiusScale, radiusScale } from "../../scene/colours";
import { at, clamp } from "../../scene/picture";
import { formatNumber } from "../format";
import { moved, type Order, swapped } from "./order";
import "./Sequences.css";

interface SequenceEditorProps {
  radii: ArrayLike<number>;
  order: Order;
  onChange: (order: Order) => void;
}

/** The smallest disc's share of the largest's size, below which it could not be seen. */
const SMALLEST_DISC = 0.3;
/** Up to these many spheres there is room to draw them larger. */
const MOST_OF_SIZE = { large: 6, medium: 35 };
const MAIN_BUTTON = 0;

/** How many places each key goes along the sequence. */
function keySteps(grid: HTMLElement): Record<string, number> {
  const row = getComputedStyle(grid).gridTemplateColumns.split(" ").length;
  const all = grid.childElementCount;
  return { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row, Home: -all, End: all };
}

function placeUnder({ clientX, clientY }: PointerEvent): number | null {
  const chip = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>("[data-turn]");
  return chip ? Number(chip.dataset.turn) : null;
}

function chipSize(count: number): string {
  if (count <= MOST_OF_SIZE.large) return "large";
  return count <= MOST_OF_SIZE.medium ? "medium" : "small";
}

function Chip({ radius, scale }: { radius: number; scale: RadiusScale }) {
  const size = `${100 * Math.max(SMALLEST_DISC, radius / scale.largest)}%`;
  return (
    <>
      <span class="sequence-disc">
        <span style={{ width: size, height: size, backgroundColor: scale.css(radius) }} />
      </span>
      {formatNumber(radius, 3)}
    </>
  );
}

/** An order to look at: its spheres in a row, each with its radius. `next` marks a place in it. */
export function SequenceRow(props: { radii: ArrayLike<number>; order: Order; next?: number }) {
  const { radii, order, next } = props;
  const scale = useMemo(() => radiusScale(radii), [radii]);
  return (
    <ol class="sequence" data-size={chipSize(order.length)} aria-label="Its order">
      {order.map((sphere, place) => (
        <li
          key={place}
          class="sequence-chip"
          aria-current={place === next ? "step" : undefined}
          data-done={place < (next ?? 0)}
        >
          <Chip radius={at(radii, sphere)} scale={scale} />
        </li>
      ))}
    </ol>
  );
}

/** An order to change: by dragging, by choosing two spheres, or with Shift and the arrow keys. */
export function SequenceEditor({ radii, order, onChange }: SequenceEditorProps) {
  const list = useRef<HTMLOListElement>(null);
  const helpId = useId();
  const scale = useMemo(() => radiusScale(radii), [radii]);
  const [focused, setFocused] = useState(0);
  const [drag, setDrag] = useState<{ from: number; to: number } | null>(null);
  const [choice, setChoice] = useState<{ order: Order; place: number } | null>(null);
  const chosen = choice?.order === order ? choice.place : null;
  const shown = drag ? moved(order, drag.from, drag.to) : order;

  function choose(place: number): void {
    setChoice(chosen === null ? { order, place } : null);
    if (chosen !== null && chosen !== place) onChange(swapped(order, chosen, place));
  }

  function focus(place: number): void {
    setFocused(place);
    list.current?.querySelectorAll("button")[place]?.focus();
  }

  function handleKey(event: KeyboardEvent, place: number): void {
    const step = list.current && keySteps(list.current)[event.key];
    if (!step || event.altKey) return;
    event.preventDefault();
    const target = clamp(place + step, 0, order.length - 1);
    if (event.shiftKey && target !== place) onChange(moved(order, place, target));
    focus(target);
  }

  function drop(): void {
    if (!drag) return;
    if (drag.to === drag.from) choose(drag.to);
    else onChange(shown);
    focus(drag.to);
    setDrag(null);
  }

  return (
    <div>
      <ol
        ref={list}
        class="sequence"
        data-size={chipSize(order.length)}
        aria-label="The order"
        aria-describedby={helpId}
      >
        {shown.map((sphere, place) => {
          const radius = at(radii, sphere);
          return (
            // Keyed by place: a moved element would lose the focus and the pointer.
            <li key={place}>
              <button
                type="button"
                data-turn={place}
                class="sequence-chip"
                data-dragged={drag?.to === place}
                tabIndex={place === focused ? 0 : -1}
                aria-label={`Radius ${formatNumber(radius, 3)}`}
                aria-pressed={place === chosen}
                title={`Radius ${formatNumber(radius)}`}
                onKeyDown={(event) => handleKey(event, place)}
                onClick={(event) => event.detail === 0 && choose(place)}
                onPointerDown={(event) => {
                  // Another button opens a menu, which swallows the release that would end a drag.
                  if (event.button !== MAIN_BUTTON) return;
                  event.currentTarget.setPointerCapture(event.pointerId);
                  setDrag({ from: place, to: place });
                }}
                onPointerMove={(event) =>
                  drag && setDrag({ ...drag, to: placeUnder(event) ?? drag.to })
                }
                onPointerUp={drop}
                onPointerCancel={() => setDrag(null)}
              >
                <Chip radius={radius} scale={scale} />
              </button>
            </li>
          );
        })}
      </ol>
      <p id={helpId} class="muted">
        Left goes in first. Drag one, or pick two to swap.
        <span class="sequence-keys"> Shift and an arrow key also move one.</span>
      </p>
    </div>
  );
}
