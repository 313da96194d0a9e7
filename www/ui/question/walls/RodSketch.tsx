import { Handle, placeOf, SKETCH_SIZE } from "./Handle";
import { snapped, stepFor } from "./profile";

const FULLNESS = 0.88;

/** x, y, diameter, and perhaps the height of its lower end. */
export type RodRow = readonly [number, number, number, ...number[]];

/** A container from above, in the coordinates that rods are given in. */
export interface Plan {
  low: readonly [number, number];
  high: readonly [number, number];
  isRound: boolean;
  /** Places over a mesh's space, which show its outline. */
  dots: readonly (readonly number[])[];
}

interface RodSketchProps {
  plan: Plan;
  rods: readonly RodRow[];
  onChange: (rods: RodRow[]) => void;
}

function extentOf({ low, high }: Plan): number {
  return Math.max(high[0] - low[0], high[1] - low[1]);
}

/** A rod like the last one, by default in the middle. */
export function newRod(
  plan: Plan,
  rods: readonly RodRow[],
  place?: readonly [number, number],
): RodRow {
  const step = stepFor(extentOf(plan));
  const middle = (axis: 0 | 1) => snapped((plan.low[axis] + plan.high[axis]) / 2, step / 100);
  const [, , diameter, ...rest] = rods.at(-1) ?? [0, 0, snapped(extentOf(plan) / 6, step)];
  return [...(place ?? ([middle(0), middle(1)] as const)), diameter, ...rest];
}

/** A container from above. A click places a rod, which is then dragged by its middle or its edge. */
export function RodSketch({ plan, rods, onChange }: RodSketchProps) {
  const { low, high } = plan;
  const [scale, step] = [(FULLNESS * SKETCH_SIZE) / extentOf(plan), stepFor(extentOf(plan))];
  const middle = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2] as const;
  const [width, depth] = [(high[0] - low[0]) * scale, (high[1] - low[1]) * scale];
  const across = (x: number) => SKETCH_SIZE / 2 + (x - middle[0]) * scale;
  const down = (y: number) => SKETCH_SIZE / 2 - (y - middle[1]) * scale;
  const within = (value: number, axis: 0 | 1) =>
    snapped(Math.min(Math.max(value, low[axis]), high[axis]), step);
  const pointOf = (x: number, y: number) =>
    [
      within(middle[0] + (x - SKETCH_SIZE / 2) / scale, 0),
      within(middle[1] - (y - SKETCH_SIZE / 2) / scale, 1),
    ] as const;

  return (
    // biome-ignore lint/a11y/useSemanticElements: a drawing has no fieldset.
    <svg
      class="sketch"
      viewBox={`0 0 ${SKETCH_SIZE} ${SKETCH_SIZE}`}
      role="group"
      aria-label="The container from above"
    >
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the button under the sketch does the same. */}
      <rect
        class="sketch-inside sketch-floor"
        x={across(low[0])}
        y={down(high[1])}
        width={width}
        height={depth}
        rx={plan.isRound ? width / 2 : 0}
        onClick={(event) => {
          const { x, y } = placeOf(event);
          onChange([...rods, newRod(plan, rods, pointOf(x, y))]);
        }}
      />
      <path
        class="sketch-dots"
        d={plan.dots
          .map(([x = 0, y = 0]) => `M${across(x).toFixed(1)} ${down(y).toFixed(1)}h0`)
          .join("")}
      />
      {rods.map(([x, y, diameter, ...rest], index) => {
        const change = (rod: RodRow) =>
          onChange(rods.map((old, other) => (other === index ? rod : old)));
        const resize = (to: number) => change([x, y, Math.max(step, snapped(to, step)), ...rest]);
        return (
          <g key={index}>
            <Handle
              label={`Rod ${index + 1}: at ${x}, ${y}`}
              x={across(x)}
              y={down(y)}
              onDrag={(left, top) => change([...pointOf(left, top), diameter, ...rest])}
              onNudge={(right, up) =>
                change([within(x + right * step, 0), within(y + up * step, 1), diameter, ...rest])
              }
              onRemove={() => onChange(rods.filter((_, other) => other !== index))}
            >
              <circle class="sketch-rod" r={Math.abs(diameter * scale) / 2} />
            </Handle>
            <Handle
              label={`Rod ${index + 1}: diameter ${diameter}`}
              x={across(x + diameter / 2)}
              y={down(y)}
              onDrag={(left) => resize((2 * (left - across(x))) / scale)}
              onNudge={(right, up) => resize(diameter + (right + up) * step)}
            />
          </g>
        );
      })}
    </svg>
  );
}
