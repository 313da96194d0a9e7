import { clamp } from "../../scene/picture";

const LABEL_PIXELS = [12, 22] as const;
/** A label needs a ball of this many pixels in radius. */
const LEAST_LABELLED = 11;

/** The light on every ball of the lesson. */
export function Shading() {
  return (
    <svg class="visually-hidden" aria-hidden="true">
      <radialGradient id="ball-shading" cx="36%" cy="30%" r="72%">
        <stop offset="0" stop-color="#fff" stop-opacity="0.55" />
        <stop offset="0.4" stop-color="#fff" stop-opacity="0" />
        <stop offset="1" stop-color="#101030" stop-opacity="0.38" />
      </radialGradient>
    </svg>
  );
}

interface BallProps {
  x: number;
  y: number;
  radius: number;
  colour: string;
  label?: string;
}

export function Ball({ x, y, radius, colour, label }: BallProps) {
  const labelSize = clamp(radius / 2.5, ...LABEL_PIXELS);
  return (
    <g class="drawing-ball" transform={`translate(${x} ${y})`}>
      <circle r={radius} fill={colour} />
      <circle r={radius} fill="url(#ball-shading)" />
      {label && radius > LEAST_LABELLED && <text font-size={labelSize}>{label}</text>}
    </g>
  );
}
