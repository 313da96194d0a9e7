import { useState } from "preact/hooks";
import { Handle, SKETCH_SIZE } from "./Handle";
import { type Corner, snapped, stepFor, withCorner } from "./profile";

/** The share of the sketch that a vessel takes, which leaves room to drag it larger. */
const FULLNESS = 0.8;
const FLOOR = SKETCH_SIZE - 18;
const AXIS = SKETCH_SIZE / 2;

interface ProfileSketchProps {
  corners: readonly Corner[];
  onChange: (corners: Corner[]) => void;
}

/** A vessel from the side. Its right half has a point for each corner, and its left a + for each side. */
export function ProfileSketch({ corners, onChange }: ProfileSketchProps) {
  // The scale stands still during a drag, or the point would run from under the pointer.
  const [heldExtent, setHeldExtent] = useState<number | null>(null);
  const floor = corners[0]?.[0] ?? 0;
  const extent =
    heldExtent ?? (Math.max(...corners.flatMap(([z, width]) => [z - floor, width])) || 1);
  const [scale, step] = [(FULLNESS * SKETCH_SIZE) / extent, stepFor(extent)];
  const place = ([z, width]: Corner, side: number) =>
    [AXIS + (side * width * scale) / 2, FLOOR - (z - floor) * scale] as const;
  const outline = [
    ...corners.map((corner) => place(corner, 1)),
    ...corners.map((corner) => place(corner, -1)).reverse(),
  ];
  const move = (index: number, to: Corner) => onChange(withCorner(corners, index, to, step));
  const sides = corners.slice(1).flatMap((above, index) => {
    const below = corners[index] as Corner;
    const middle: Corner = [
      snapped((below[0] + above[0]) / 2, step),
      snapped((below[1] + above[1]) / 2, step),
    ];
    const add = () =>
      onChange([...corners.slice(0, index + 1), middle, ...corners.slice(index + 1)]);
    return below[0] < middle[0] && middle[0] < above[0] ? [{ middle, add }] : [];
  });

  return (
    // biome-ignore lint/a11y/useSemanticElements: a drawing has no fieldset.
    <svg
      class="sketch"
      viewBox={`0 0 ${SKETCH_SIZE} ${SKETCH_SIZE}`}
      role="group"
      aria-label="The vessel from the side"
    >
      <polygon class="sketch-inside" points={outline.join(" ")} />
      <line class="sketch-axis" x1={AXIS} x2={AXIS} y1={8} y2={SKETCH_SIZE - 8} />
      {sides.map(({ middle, add }) => (
        // biome-ignore lint/a11y/useSemanticElements: a drawing has no buttons.
        <g
          key={middle[0]}
          class="sketch-add"
          role="button"
          tabindex={0}
          aria-label={`Add a point at height ${middle[0]}`}
          transform={`translate(${place(middle, -1)})`}
          onClick={add}
          onKeyDown={(event) => ["Enter", " "].includes(event.key) && add()}
        >
          <circle r={14} class="sketch-grip" />
          <circle r={7} />
          <path d="M-3.5 0h7M0 -3.5v7" />
        </g>
      ))}
      {corners.map((corner, index) => (
        <Handle
          key={index}
          label={`Point ${index + 1}: height ${corner[0]}, diameter ${corner[1]}`}
          x={place(corner, 1)[0]}
          y={place(corner, 1)[1]}
          onHold={(isHeld) => setHeldExtent(isHeld ? extent : null)}
          onDrag={(x, y) => move(index, [floor + (FLOOR - y) / scale, (2 * (x - AXIS)) / scale])}
          onNudge={(right, up) => move(index, [corner[0] + up * step, corner[1] + right * step])}
          onRemove={() =>
            corners.length > 2 && onChange(corners.filter((_, other) => other !== index))
          }
        />
      ))}
    </svg>
  );
}
