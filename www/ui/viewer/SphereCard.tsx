import { surfaceName } from "../../scene/contacts";
import { at, type Forces, pointAt, type Spotlight, type Surface } from "../../scene/picture";
import { formatCount, formatNumber } from "../format";

interface SphereCardProps {
  pointed: Spotlight;
  radii: ArrayLike<number>;
  /** How many of them are placed. */
  count: number;
  /** Null while the spheres only wait, when their places mean nothing. */
  centres: ArrayLike<number> | null;
  forces: Forces | null;
  unit: string | undefined;
}

const MOST_NAMED = 12;

function listed(touches: readonly Surface[]): string {
  const names = touches.filter((surface) => typeof surface !== "number").map(surfaceName);
  const rows = touches.filter((surface) => typeof surface === "number").map((sphere) => sphere + 1);
  const more = rows.length > MOST_NAMED ? "…" : "";
  const noun = rows.length === 1 ? "sphere" : "spheres";
  if (rows.length > 0) names.push(`${noun} ${rows.slice(0, MOST_NAMED).join(", ")}${more}`);
  return touches.length === 0 ? "none" : `${touches.length}: ${names.join(", ")}`;
}

/** The details of the sphere that is pointed at. */
export function SphereCard({ pointed, radii, count, centres, forces, unit }: SphereCardProps) {
  const { sphere, touches } = pointed;
  const centre = centres && pointAt(centres, sphere);
  return (
    <div class="viewer-card viewer-panel" data-testid="sphere-card">
      <b>
        Sphere {sphere + 1} of {formatCount(count)}
        {forces?.rattlers.includes(sphere) && ", a rattler"}
      </b>
      <dl>
        <dt>Radius</dt>
        <dd>
          {formatNumber(at(radii, sphere), 8)} {unit}
        </dd>
        {centre?.every(Number.isFinite) && (
          <>
            <dt>Centre</dt>
            <dd>{centre.map((value) => formatNumber(value, 5)).join(", ")}</dd>
            <dt>Contacts</dt>
            <dd>{listed(touches)}</dd>
          </>
        )}
      </dl>
    </div>
  );
}
