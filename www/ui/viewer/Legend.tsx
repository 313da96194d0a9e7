import { useMemo } from "preact/hooks";
import { RAMP, radiusScale } from "../../scene/colours";
import { counted, formatNumber } from "../format";

interface LegendProps {
  radii: ArrayLike<number>;
  unit: string | undefined;
  /** How many spheres are marked as offenders. */
  marked: number;
}

export function Legend({ radii, unit, marked }: LegendProps) {
  const { smallest, largest, logarithmic, css } = useMemo(() => radiusScale(radii), [radii]);
  return (
    <p class="viewer-legend">
      <span>
        {smallest === largest ? (
          <>
            <span class="viewer-swatch" style={{ background: css(largest) }} />
            Radius {formatNumber(smallest, 4)}
          </>
        ) : (
          <>
            Radius {formatNumber(smallest, 4)}
            <span class="viewer-ramp" style={{ background: `linear-gradient(90deg, ${RAMP})` }} />
            <span class="visually-hidden"> to </span>
            {formatNumber(largest, 4)}
          </>
        )}{" "}
        {unit} {logarithmic && "(log scale)"}
      </span>
      {marked > 0 && (
        <span>
          <span class="viewer-swatch viewer-key-marked" />
          {counted(marked, "sphere")} overlapping or outside
        </span>
      )}
    </p>
  );
}
