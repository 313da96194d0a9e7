import { computed, effect } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import { goTo } from "../../state/address";
import { question } from "../../state/document";
import { addToBest } from "../../state/editing";
import { judgement } from "../../state/judgement";
import { announce } from "../../state/notices";
import { best, shown } from "../../state/result";
import { continueRun, lastRound, progress, run, sharePoured, status, tap } from "../../state/run";
import { embedded, isBare, view } from "../../state/view";
import { Button } from "../basics/Button";
import { RunButtons } from "../controls/RunButtons";
import { capitalised, formatNumber, withUnit } from "../format";
import { ShareBar } from "../sharing/ShareBar";
import { answer } from "./answer";
import { Proofs } from "./Proofs";
import { AnswerSentence, Readout } from "./Readout";
import { bestSize, sizeName, sizeUnit, statusSentence } from "./sentences";
import "./ResultBar.css";

/** Changes when a run starts and when it ends, and never for the heights in between. */
const spoken = computed(() => {
  if (status.value === "idle") return "";
  if (status.value === "running") return "Packing started.";
  if (!best.value) return statusSentence.value;
  if (!judgement.value && run.value?.status !== "error") return "Packing started.";
  const figure = withUnit(formatNumber(bestSize.value ?? 0), sizeUnit.value);
  const size = `${capitalised(sizeName.value)} ${figure}, verified.`;
  return `${statusSentence.value} ${answer.value?.sentence ?? size}`;
});

/** Until then there are no figures, and the picture has their room. */
const hasBegun = computed(() => best.value !== null || status.value === "running");

function BudgetBar() {
  if (run.value?.status !== "running") return null;
  const { work, seconds, wholeSearch } = run.value.settings;
  const ofLimit = work === null ? progress.value.seconds / seconds : progress.value.work / work;
  const ofSearch = wholeSearch ? (lastRound.value?.share ?? 0) : ofLimit;
  const spent = question.value === "pour" ? sharePoured.value : ofSearch;
  return <div class="result-budget" style={{ scale: `${Math.min(1, spent)} 1` }} />;
}

/** The embedded view's own link, less the key that makes it bare. */
function fullPageAddress(): string {
  const keys = location.hash.slice(1).split("&");
  return `#${keys.filter((key) => !/^embed(=|$)/i.test(key)).join("&")}`;
}

function Actions() {
  if (embedded.value) {
    return (
      <a class="button button-quiet" href={fullPageAddress()} target="_blank" rel="noopener">
        Open in Spherebox
      </a>
    );
  }
  const verdict = answer.value?.verdict;
  const hasRoom = verdict !== "impossible" && verdict !== "not-found";
  const showsFigures = view.value === "figures";
  return (
    <>
      <Button
        hidden={!(hasBegun.value || shown.value) || verdict === "bed" || verdict === "impossible"}
        disabled={!shown.value || status.value === "running"}
        title={
          shown.value?.invalid
            ? "Mend this packing, and search on from it"
            : "Search on from this result"
        }
        onClick={continueRun}
      >
        Continue
      </Button>
      <Button
        hidden={question.value !== "pour" || !hasBegun.value}
        disabled={!best.value || status.value === "running"}
        title="Tap the bed once, to shake it down"
        onClick={tap}
      >
        Tap
      </Button>
      <Button
        hidden={!hasBegun.value || !hasRoom || isBare.value}
        disabled={!best.value || status.value === "running"}
        title="Keep these spheres, and fill the room that is left"
        onClick={addToBest}
      >
        Add spheres
      </Button>
      <Button
        hidden={!hasBegun.value && !showsFigures}
        aria-pressed={showsFigures}
        onClick={() => goTo(showsFigures ? "box" : "figures")}
      >
        Figures
      </Button>
      <ShareBar />
    </>
  );
}

export function ResultBar() {
  // Not useSignalEffect, which waits for a frame: a brief run would come and go unannounced.
  useLayoutEffect(() => effect(() => announce(spoken.value)), []);
  return (
    <section class="result" aria-label="Result">
      <BudgetBar />
      <div class="result-line" hidden={!hasBegun.value}>
        <AnswerSentence />
        <Readout />
        <div class="row">{best.value && <Proofs best={best.value} />}</div>
      </div>
      <div class="result-line result-foot">
        <p class="result-status" data-testid="status" data-state={status.value}>
          {statusSentence.value}
        </p>
        <div class="row result-actions">
          {isBare.value && <RunButtons />}
          <Actions />
        </div>
      </div>
      {judgement.value?.crystal && <p class="muted">Note: {judgement.value.crystal}</p>}
      {run.value?.notes
        .filter((note) => !answer.value?.detail?.includes(note))
        .map((note) => (
          <p key={note} class="muted">
            Note: {note}
          </p>
        ))}
    </section>
  );
}
