import { useRef } from "preact/hooks";
import { currentDocument, instanceName, setup } from "../../state/document";
import { lastRead, task, unit } from "../../state/reading";
import { lastShown, liveFrame, restoreLastShown, shown } from "../../state/result";
import { status } from "../../state/run";
import { askedSizes, isFill } from "../../state/setup";
import { embedded, mainViewer } from "../../state/view";
import { Button } from "../basics/Button";
import { findExample } from "../examples/examples";
import { counted, formatList, formatNumber } from "../format";
import { isEmpty } from "../input/errors";
import { placeWords } from "../question/words";
import { Viewer, type ViewerHandle } from "../viewer/Viewer";
import { asked, scenery } from "./scenery";
import "./Stage.css";

function keepHandle(handle: ViewerHandle | null): void {
  mainViewer.value = handle;
}

function WayBack() {
  const isHiddenByEdit = lastShown.value && !shown.value && status.value !== "running";
  return isHiddenByEdit ? (
    <Button small onClick={restoreLastShown}>
      Back to the last result
    </Button>
  ) : null;
}

function captionWords(): string {
  if (!asked.value) return "";
  const { container, gap } = asked.value;
  const sizes = askedSizes({ ...setup.value, shape: container.shape ?? "box" })
    .filter((name) => container[name])
    .map((name) => [name, formatNumber(container[name] ?? 0)] as const);
  const all = isFill(setup.value) ? undefined : task.value?.radii.length;
  const count = all ?? shown.value?.packing.spheres.length;
  const place = placeWords(container, sizes, unit.value, gap ? formatNumber(gap) : undefined);
  return count ? `${counted(count, "sphere")} ${place}` : place.replace(/^in/, "To fill:");
}

function Caption() {
  const example = findExample(currentDocument.value);
  return (
    <div class="stage-caption">
      {instanceName.value && <h2>{instanceName.value}</h2>}
      <p class="muted">{captionWords()}</p>
      {example && <p class="stage-sentence muted">{example.sentence}</p>}
      <WayBack />
    </div>
  );
}

/** Names the fields that are still empty, which show no error until Pack is pressed. */
function waitingWords(): string {
  const read = lastRead.value;
  const empty = (read?.problem.errors ?? []).flatMap(({ field }) =>
    read && isEmpty(read.input, field) ? [`the ${field}`] : [],
  );
  return empty.length > 0
    ? `Give ${formatList(empty)}, and the spheres appear here.`
    : "The spheres appear here once their radii and the container can be read.";
}

function Waiting() {
  return (
    <div class="stage-waiting">
      <p>{waitingWords()}</p>
      <WayBack />
    </div>
  );
}

export function Stage() {
  const current = scenery.value;
  // A field is often unreadable for a keystroke or two. The last spheres stay meanwhile, faded,
  // because a new viewer would have to compile its shaders again.
  const lastDrawn = useRef(current);
  if (current) lastDrawn.current = current;
  const drawn = lastDrawn.current;
  return (
    <div class="stage">
      {current ? <Caption /> : <Waiting />}
      <div class="stage-viewer" inert={!current}>
        {drawn && (
          <Viewer
            {...drawn}
            busy={status.value === "running"}
            certificate={liveFrame.value ? null : shown.value?.certificate}
            marked={shown.value?.invalid?.offenders}
            unit={unit.value}
            bare={embedded.value}
            onHandle={keepHandle}
          />
        )}
      </div>
    </div>
  );
}
