import { surfaceName } from "../../scene/contacts";
import { at, type Surface } from "../../scene/picture";
import { formatNumber } from "../format";

/** "① the floor ② the left wall ③ sphere 5": in the lesson a sphere goes by its radius. */
export function Touches(props: { touches: readonly Surface[]; radii: ArrayLike<number> }) {
  const name = (surface: Surface): string =>
    typeof surface === "number"
      ? `sphere ${formatNumber(at(props.radii, surface), 3)}`
      : surfaceName(surface);
  return (
    <>
      {props.touches.map((surface, index) => (
        <span key={surface} class="lesson-touch" data-testid="lesson-touch">
          <span class="lesson-badge">{index + 1}</span> {name(surface)}
        </span>
      ))}
    </>
  );
}
