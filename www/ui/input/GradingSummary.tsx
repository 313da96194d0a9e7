import type { Distribution } from "spherebox/engine";
import { setup } from "../../state/document";
import { changeSetup } from "../../state/editing";
import { unit } from "../../state/reading";
import { isFill } from "../../state/setup";
import { Button } from "../basics/Button";
import { formatNumber } from "../format";
import { openGenerate } from "./generating";
import { type Profile, profileOf } from "./grading";

/** The picture, and the edges of the curve's area in it. */
const FRAME = { width: 300, height: 112, left: 42, right: 294, top: 8, bottom: 90 };
const GRID_SHARES = [0, 50, 100];
const DIGITS = 3;

/** The share that is finer, over a logarithmic scale of diameters, as sieve curves are drawn. */
function Curve({ points, basis }: Profile) {
  const { width, height, left, right, top, bottom } = FRAME;
  const [finest = 1, coarsest = 1] = [points[0]?.[0], points.at(-1)?.[0]];
  const span = Math.log(coarsest / finest) || 1;
  const x = (diameter: number) => left + ((right - left) * Math.log(diameter / finest)) / span;
  const y = (finer: number) => bottom - ((bottom - top) * finer) / 100;
  const [from, to] = [finest, coarsest].map((size) => formatNumber(size, DIGITS));
  const axis = unit.value ? `diameter (${unit.value})` : "diameter";
  return (
    <svg class="input-curve" role="img" viewBox={`0 0 ${width} ${height}`}>
      <title>{`The share by ${basis} that is finer than each ${axis}, from ${from} to ${to}`}</title>
      {GRID_SHARES.map((share) => (
        <g key={share}>
          <path d={`M${left} ${y(share)}H${right}`} />
          <text x={left - 6} y={y(share) + 4} text-anchor="end">{`${share} %`}</text>
        </g>
      ))}
      <polyline points={points.map(([size, finer]) => `${x(size)},${y(finer)}`).join(" ")} />
      <text x={left} y={height - 5}>
        {from}
      </text>
      <text x={(left + right) / 2} y={height - 5} text-anchor="middle">
        {axis}
      </text>
      <text x={right} y={height - 5} text-anchor="end">
        {to}
      </text>
    </svg>
  );
}

/** A size distribution that the text holds, and the two ways to make spheres of it. */
export function GradingSummary({ distribution }: { distribution: Distribution }) {
  const profile = profileOf(distribution);
  return (
    <div class="input-summary">
      <p data-testid="reading">
        <strong>A size distribution</strong>{" "}
        {profile && <span class="muted">{`${profile.kind}, % finer by ${profile.basis}`}</span>}
      </p>
      {profile && <Curve {...profile} />}
      {!isFill(setup.value) && (
        <div class="row">
          <Button small aria-haspopup="dialog" onClick={openGenerate}>
            Generate from it
          </Button>
          <Button small onClick={() => changeSetup({ question: "most" })}>
            Fill a container with it
          </Button>
        </div>
      )}
    </div>
  );
}
