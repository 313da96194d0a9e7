import { useEffect, useState } from "preact/hooks";
import { type Packing, solver } from "spherebox/engine";
import { formatNumber, formatPercent } from "../format";
import type { Lane } from "../race/lanes";
import { Viewer } from "../viewer/Viewer";
import { type Kind, RADII, TUBE } from "./kinds";

const PROBLEM = { length: TUBE, width: TUBE, radii: RADII };
const VESSEL = { shape: "cylinder", wraps: [false, false, false], gap: 0 } as const;
/** Above the loosest bed and its rain, so that all four are drawn to one scale. */
const HEADROOM = 38;
const DIGITS = 4;

function usePorosity(packing: Packing | undefined): number | undefined {
  const [measured, setMeasured] = useState<{ packing: Packing; porosity?: number }>();
  useEffect(() => {
    if (!packing) return;
    solver.statistics(packing).then(
      ({ bulk }) => setMeasured({ packing, porosity: bulk?.porosity }),
      // The height stands without it.
      () => undefined,
    );
  }, [packing]);
  return measured?.packing === packing ? measured?.porosity : undefined;
}

export function BedView({ kind, lane }: { kind: Kind; lane: Lane }) {
  const { running, best, error } = lane.state.value;
  const isFalling = running && kind.task(0).question === "pour";
  const ended = running ? undefined : best?.packing;
  const porosity = usePorosity(ended);
  return (
    <div class="beds-bed" data-testid="bed" data-height={ended?.height}>
      <h3>{kind.name}</h3>
      <p class="beds-figures">
        <b>{porosity === undefined ? "–" : formatPercent(porosity)}</b> empty
        {ended && <span class="muted">, {formatNumber(ended.height, DIGITS)} high</span>}
      </p>
      <div class="viewer-frame">
        <Viewer
          problem={PROBLEM}
          vessel={VESSEL}
          centres={lane.frame.value ?? best?.centres ?? []}
          lid={isFalling ? null : (best?.packing.height ?? null)}
          headroom={HEADROOM}
          busy={running}
          falling={isFalling}
          bare
          label={kind.name}
        />
      </div>
      <p class={error ? "field-error" : "muted"}>{error ?? kind.sentence}</p>
    </div>
  );
}
