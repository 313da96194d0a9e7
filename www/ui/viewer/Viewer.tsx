import { useEffect, useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Certificate, Problem } from "spherebox/engine";
import type { Cut, Spotlight, Vessel } from "../../scene/picture";
import { Stage } from "../../scene/stage";
import { waitingPile } from "../../scene/waiting";
import { CutControls } from "./CutControls";
import { ForcesNote } from "./ForcesNote";
import { forcesOf } from "./forces";
import { Legend } from "./Legend";
import { SphereCard } from "./SphereCard";
import { Toolbar } from "./Toolbar";
import "./Viewer.css";

export interface ViewerHandle {
  /** A PNG of the present view, with background and legend. */
  capture(): Promise<Blob>;
}

export interface ViewerProps {
  /** The bounding box. While the spheres wait, a side that is not known yet is NaN. */
  problem: Problem;
  /** By default a walled box with no gap. */
  vessel?: Vessel;
  /** A height that the spheres are asked to stay under. */
  limit?: number;
  /** x, y and z of each sphere (NaN or too short a list hides some), or null for spheres that wait in a loose pile. */
  centres: ArrayLike<number> | null;
  /** The centres to name, if they are given in other coordinates than the picture's. */
  ownCentres?: ArrayLike<number> | null;
  /** Told the rank of a mesh's space that is clicked. */
  onSpace?: (rank: number) => void;
  /** The best height, or null for an open box. */
  lid: number | null;
  /** The height to leave room for, so that several viewers share one scale. */
  headroom?: number;
  /** A solver is running, and drawing must leave it the processor. */
  busy?: boolean;
  /** The centres are those of spheres in motion, to be drawn as they come. */
  falling?: boolean;
  /** Only when `centres` is the packing that it certifies. */
  certificate?: Certificate | null;
  /** The offenders of an invalid packing. */
  marked?: ArrayLike<number>;
  spotlight?: Spotlight | null;
  unit?: string;
  /** Leaves out the toolbar. */
  bare?: boolean;
  label?: string;
  onHandle?: (handle: ViewerHandle | null) => void;
}

const SPHERE_KEYS: Record<string, number> = { PageDown: 1, PageUp: -1, n: 1, p: -1 };
const HELP =
  "Drag or use the arrow keys to turn, with Shift to move. Scroll, pinch, + or − to zoom. " +
  "Point at a sphere, or press N and P, for its details.";

const TOUCH_HELP = "Drag to turn, pinch to zoom, and tap a sphere for its details.";

/** A fill has centres only for its first spheres. */
function padded(centres: ArrayLike<number>, count: number): ArrayLike<number> {
  if (centres.length >= 3 * count) return centres;
  const all = new Float64Array(3 * count).fill(Number.NaN);
  all.set(centres);
  return all;
}

/** Spheres in their container, with the controls for looking at them. It fills its parent. */
export function Viewer(props: ViewerProps) {
  const { problem, vessel, limit, lid, busy, certificate, marked, spotlight, unit } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const helpId = useId();
  const [stage, setStage] = useState<Stage | null>(null);
  const [pointed, setPointed] = useState<Spotlight | null>(null);
  const [byKeyboard, setByKeyboard] = useState(false);
  const [cut, setCut] = useState<Cut | null>(null);
  const [wantsForces, setWantsForces] = useState(false);
  const [wantsImages, setWantsImages] = useState(false);
  const { radii } = problem;
  const placed = useMemo(
    () =>
      props.centres
        ? { ...problem, centres: padded(props.centres, radii.length), headroom: 0 }
        : waitingPile({ ...problem, vessel, lid }),
    [props.centres, problem.length, problem.width, radii, vessel, lid],
  );
  const count = Math.min(radii.length, (props.centres ?? placed.centres).length / 3);
  const headroom = Math.max(props.headroom ?? 0, placed.headroom, limit ?? 0);
  const isPeriodic = vessel?.wraps.includes(true) ?? false;
  const images = isPeriodic && wantsImages;
  const allForces = useMemo(() => (certificate ? forcesOf(certificate) : null), [certificate]);
  const forces = wantsForces ? allForces : null;

  useEffect(() => {
    if (!canvas.current) return;
    const created = new Stage(canvas.current, setPointed);
    setStage(created);
    return () => created.dispose();
  }, []);

  useEffect(() => {
    props.onHandle?.(stage);
    return () => props.onHandle?.(null);
  }, [stage, props.onHandle]);

  useEffect(() => {
    if (stage) stage.onSpace = props.onSpace;
  }, [stage, props.onSpace]);

  useLayoutEffect(() => {
    const arrangement = { ...placed, radii, vessel, lid, headroom, limit };
    stage?.show({
      ...arrangement,
      busy,
      falling: props.falling,
      unit,
      cut,
      images,
      forces,
      marked,
      spotlight,
    });
  }, [stage, placed, headroom, limit, busy, unit, cut, images, forces, marked, spotlight]);

  function handleKey(event: KeyboardEvent): void {
    if (event.key === "Escape") stage?.pointAt(null);
    const step = SPHERE_KEYS[event.key];
    if (!step || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const from = pointed?.sphere ?? (step > 0 ? -1 : 0);
    setByKeyboard(true);
    stage?.pointAt((from + step + count) % count);
  }

  return (
    <div class="viewer">
      <div class="viewer-stage">
        {/* biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: the role hands the arrow keys to the canvas. */}
        <canvas
          ref={canvas}
          role="application"
          tabIndex={0}
          aria-label={props.label ?? `The spheres in their ${vessel?.shape ?? "box"}`}
          aria-describedby={helpId}
          onKeyDown={handleKey}
          onPointerMove={() => setByKeyboard(false)}
          onBlur={() => stage?.pointAt(null)}
        />
        <p id={helpId} class="viewer-help viewer-panel">
          <span class="viewer-with-keys">{HELP}</span>
          <span class="viewer-by-touch">{TOUCH_HELP}</span>
        </p>
        <div aria-live={byKeyboard && !busy ? "polite" : "off"}>
          {pointed && pointed.sphere < count && (
            <SphereCard
              pointed={pointed}
              radii={radii}
              count={count}
              centres={props.ownCentres ?? props.centres}
              forces={allForces}
              unit={unit}
            />
          )}
        </div>
      </div>
      {wantsForces && !props.bare && <ForcesNote forces={forces} vessel={vessel} busy={busy} />}
      {cut && <CutControls cut={cut} onChange={setCut} />}
      <div class="viewer-bar">
        <Legend radii={radii} unit={unit} marked={marked?.length ?? 0} />
        {!props.bare && (
          <Toolbar
            onLook={(pose) => stage?.lookFrom(pose)}
            cutting={cut !== null}
            onCutting={(on) => setCut(on ? { axis: 1, share: 0.5 } : null)}
            images={isPeriodic ? images : null}
            onImages={setWantsImages}
            forces={wantsForces}
            onForces={setWantsForces}
          />
        )}
      </div>
    </div>
  );
}
