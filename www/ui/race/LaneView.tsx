import type { Method, Problem } from "spherebox/engine";
import { METHOD_NAMES } from "../../state/settings";
import { MethodSelect } from "../controls/MethodSelect";
import { formatNumber, formatSeconds } from "../format";
import { Viewer } from "../viewer/Viewer";
import { Lane } from "./lanes";
import "./Race.css";

interface LaneViewProps {
  side: "First" | "Second";
  instance: Problem;
  unit: string | undefined;
  method: Method;
  /** Without it the method is fixed, and the box has no tools. */
  onMethod?: (method: Method) => void;
  lane: Lane;
  /** The higher of the two lids, so that both boxes are drawn to one scale. */
  headroom: number;
  busy: boolean;
  leading: boolean;
}

export function LaneView(props: LaneViewProps) {
  const { side, instance, unit, method, lane, leading, onMethod } = props;
  // For one render after an edit, a lane still holds the old instance's packing.
  const isCurrent = lane.instance === instance;
  const state = isCurrent ? lane.state.value : Lane.WAITING;
  const frame = isCurrent ? lane.frame.value : null;
  const height = state.best?.packing.height ?? null;
  return (
    <div class="race-lane" data-testid="lane">
      <div class="race-lane-head">
        {onMethod ? (
          <MethodSelect aria-label={`${side} method`} method={method} onChange={onMethod} />
        ) : (
          <h3>{METHOD_NAMES[method]}</h3>
        )}
        {leading && <span class="race-leading">Lower</span>}
        <p class="race-height">
          {height !== null && (
            <>
              <b data-testid="lane-height" data-value={height} data-answer>
                {formatNumber(height)} {unit}
              </b>
              <span class="muted">
                {state.stopped === "optimal" ? "optimal, " : ""}
                after {formatSeconds(state.seconds)}
              </span>
            </>
          )}
        </p>
      </div>
      {state.error && (
        <p class="race-error" role="alert">
          {state.error}
        </p>
      )}
      <div class="viewer-frame">
        <Viewer
          problem={instance}
          centres={frame ?? state.best?.centres ?? null}
          lid={height}
          headroom={props.headroom}
          busy={props.busy}
          certificate={state.certificate}
          unit={unit}
          bare={!onMethod}
          label={`${side} box`}
        />
      </div>
    </div>
  );
}
