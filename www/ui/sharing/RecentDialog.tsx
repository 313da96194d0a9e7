import { useEffect, useState } from "preact/hooks";
import { leastName, leastOf } from "spherebox/engine";
import { isSameInput } from "../../state/document";
import { forgetSavedWork, returnToWork } from "../../state/keeping/keeper";
import { fromRecord, sphereCount, type WorkRecord } from "../../state/keeping/record";
import { list, MOST_KEPT } from "../../state/keeping/store";
import { askedSizes, isFill } from "../../state/setup";
import { Button } from "../basics/Button";
import { Dialog } from "../basics/Dialog";
import { capitalised, counted, formatNumber } from "../format";
import { placeWords } from "../question/words";
import { Choice } from "./Choice";

const MOST_TITLE_CHARACTERS = 80;

/** Work is copied when another tab or visit changes its settings. */
function isRepeat(record: WorkRecord, other: WorkRecord): boolean {
  const result = ({ best }: WorkRecord) => `${best?.height} ${best?.spheres.length}`;
  return result(record) === result(other) && isSameInput(record.document, other.document);
}

function describe({ document, best, savedAt }: WorkRecord) {
  const title = (document.name || document.radii).slice(0, MOST_TITLE_CHARACTERS).trim();
  const sizes = askedSizes(document).map((name) => [name, document[name] || "?"] as const);
  const place = placeWords(document, sizes, undefined, document.gap);
  const size = (value: number) =>
    isFill(document) ? "" : `${capitalised(leastName(document.shape))} ${formatNumber(value)} · `;
  return {
    title: title || "No radii",
    detail: best
      ? `${size(leastOf(document.shape, best))}${counted(sphereCount(best), "sphere")} ${place}`
      : `No result yet · ${place}`,
    aside: new Date(savedAt ?? 0).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }),
  };
}

export function RecentDialog({ onClose }: { onClose: () => void }) {
  const [records, setRecords] = useState<WorkRecord[]>();
  const [isAsking, setAsking] = useState(false);
  const refresh = async () => {
    const all = await list();
    setRecords(all.filter((record) => all.find((other) => isRepeat(record, other)) === record));
  };
  useEffect(() => void refresh(), []);

  return (
    <Dialog title="Recent runs" onClose={onClose}>
      <p class="muted">The last {MOST_KEPT} runs and texts are kept, in this browser only.</p>
      {records?.length === 0 && <p>Nothing is saved yet.</p>}
      {records && records.length > 0 && (
        <>
          <ul class="choices">
            {records.map((record) => (
              <Choice
                key={record.id}
                {...describe(record)}
                onClick={() => {
                  void returnToWork(fromRecord(record));
                  onClose();
                }}
              />
            ))}
          </ul>
          <div class="row">
            <Button
              small
              onClick={() => (isAsking ? forgetSavedWork().then(refresh) : setAsking(true))}
            >
              {isAsking ? "Yes, forget them for good" : "Forget all"}
            </Button>
          </div>
        </>
      )}
    </Dialog>
  );
}
