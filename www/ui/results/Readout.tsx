import { computed } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { question, setup } from "../../state/document";
import { bound, bounds, judgement } from "../../state/judgement";
import { unit } from "../../state/reading";
import { best } from "../../state/result";
import { progress, run, status } from "../../state/run";
import { isFill } from "../../state/setup";
import { judgeRecord } from "../../state/verdict";
import { isBare } from "../../state/view";
import { capitalised, formatCount, formatNumber, formatPercent, formatSeconds } from "../format";
import { answer } from "./answer";
import { record } from "./record";
import { bestSize, sizeName, sizeUnit } from "./sentences";
import "./Readout.css";

const BLANK = "–";

const density = computed(() => {
  const share = best.value?.density ?? judgement.value?.density;
  return share === undefined ? BLANK : formatPercent(share);
});

/** A signal of its own, so that the ticking clock redraws one text node and nothing else. */
const time = computed(() => {
  const seconds = run.value?.started ? progress.value.seconds : best.value?.run?.seconds;
  return seconds === undefined ? BLANK : formatSeconds(seconds);
});

function Item(props: {
  label: string;
  title?: string;
  class?: string;
  hidden?: boolean;
  children: ComponentChildren;
}) {
  return (
    <div title={props.title} class={props.class} hidden={props.hidden}>
      <dt>{props.label}</dt>
      <dd>{props.children}</dd>
    </div>
  );
}

function recordRemark(published: number, height: number): string {
  const verdict = judgeRecord(published, height);
  return verdict === "above" ? `+${formatPercent(height / published - 1, 2)}` : verdict;
}

/** The answer in words, where a size alone is none. */
export function AnswerSentence() {
  if (!answer.value) return null;
  const { verdict, sentence, detail } = answer.value;
  const count = best.value?.packing.spheres.length;
  return (
    <div class="answer">
      <p data-testid="answer" data-verdict={verdict} data-count={count}>
        {sentence}
      </p>
      {detail && <p class="muted">{detail}</p>}
    </div>
  );
}

/** A carton is ordered by its sides. */
function Sides() {
  if (setup.value.shape !== "carton" || !best.value) return null;
  const { length, width, height } = best.value.packing;
  return (
    <Item label="Sides" title={[length, width, height].join(" × ")}>
      {[length, width, height].map((side) => formatNumber(side)).join(" × ")}
      {unit.value && <small>{unit.value}</small>}
    </Item>
  );
}

function Size() {
  const height = bestSize.value;
  const name = sizeName.value;
  const isAnswer = question.value === "lowest";
  const still = question.value === "fit" ? `Least ${name} found` : capitalised(name);
  return (
    <Item
      label={isAnswer && status.value === "running" ? `Best ${name} so far` : still}
      class={isAnswer ? "readout-height" : undefined}
      hidden={isFill(setup.value)}
    >
      <span data-testid="height" data-value={height} title={height?.toString()}>
        {height === undefined ? BLANK : formatNumber(height)}
      </span>
      {height !== undefined && unit.value && <small>{sizeUnit.value}</small>}
    </Item>
  );
}

function Limit() {
  const [lowest, { capacity: most, argument } = {}] = [bound.value, bounds.value];
  if (question.value === "most") {
    return (
      <Item label="Upper bound" title={most && `No more can fit. ${argument}`}>
        <span data-testid="capacity" data-value={most?.count}>
          {most ? formatCount(most.count) : BLANK}
        </span>
      </Item>
    );
  }
  return isFill(setup.value) ? null : (
    <Item label="Lower bound" title={argument}>
      {lowest ? formatNumber(lowest.height) : BLANK}
    </Item>
  );
}

export function Readout() {
  const height = best.value?.packing.height;
  const published = record.value;
  const seed = run.value?.started?.seed ?? best.value?.run?.seed;
  return (
    <dl class="readout">
      <Size />
      <Sides />
      <Limit />
      {published && (
        <Item label="Published record" title={published.credit}>
          {formatNumber(published.height)}
          {height !== undefined && <small>{recordRemark(published.height, height)}</small>}
        </Item>
      )}
      <Item label="Density" title={`How much of the ${setup.value.shape} the spheres fill`}>
        {density}
      </Item>
      <Item label="Time" class="readout-quiet">
        <small>{time}</small>
      </Item>
      {seed !== undefined && !isBare.value && (
        <Item label="Seed" class="readout-quiet">
          <small>{seed}</small>
        </Item>
      )}
    </dl>
  );
}
