import { defaultWorkers } from "spherebox/engine";
import { version } from "../../../package.json";
import { changeSettings, isPaperBox, question } from "../../state/document";
import { settingsInForce } from "../../state/run";
import { DEFAULT_SETTINGS, METHOD_NAMES, type Method } from "../../state/settings";
import { Disclosure } from "../basics/Disclosure";
import { Field } from "../basics/Field";
import { NumberField } from "../basics/NumberField";
import { formatCount, formatNumber } from "../format";
import { sizeName } from "../results/sentences";
import { DnsSettings } from "./DnsSettings";
import { MethodSelect } from "./MethodSelect";
import { refusePositive, refuseSeed, refuseWork, refuseWorkers } from "./refusals";

const METHOD_HINTS: Record<Method, string> = {
  auto: "The strongest search for these spheres.",
  dns: "Yaskov's decremental neighbourhood search (2008).",
  "dns-economy": "The same, settling only the two best of each sample.",
  "dns-2003": "Its forerunner, with one neighbourhood.",
  "dns-adaptive": "Ours, not the paper's: each neighbourhood sets its own parameters.",
};

const DNS_STAYS = "The DNS methods stay with the paper's box: the lowest, with walls and no gap.";

/** A pour runs in one worker until its bed is at rest, so it takes neither setting. */
const isPour = () => question.value === "pour";

/** What the closed panel says, so that no setting acts unseen. */
function summary(): string {
  const { method, seconds, work, wholeSearch, seed, target } = settingsInForce.value;
  const time = isPour() ? "until at rest" : `${formatNumber(seconds)} s`;
  const limit = work === null ? time : `work ${formatCount(work)}`;
  return [
    METHOD_NAMES[method],
    wholeSearch ? "until it stops" : limit,
    seed !== null && `seed ${seed}`,
    target !== null && `target ${formatNumber(target)}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

export function MoreSettings() {
  const { method, seconds, work, wholeSearch, seed, workers, target } = settingsInForce.value;
  const noTime = wholeSearch ? "no limit" : "by work";
  const isTimed = work === null && !wholeSearch;
  return (
    <Disclosure summary="More" aside={summary()}>
      <Field label="Method" hint={isPaperBox.value ? METHOD_HINTS[method] : DNS_STAYS}>
        {(control) => (
          <MethodSelect
            {...control}
            disabled={!isPaperBox.value}
            method={method}
            onChange={(method) => changeSettings({ method })}
          />
        )}
      </Field>
      {method !== "auto" && <DnsSettings />}
      <div class="columns">
        {!isPour() && (
          <NumberField
            label="Time in seconds"
            value={isTimed ? seconds : null}
            placeholder={isTimed ? String(DEFAULT_SETTINGS.seconds) : noTime}
            refusal={refusePositive}
            onChange={(value) =>
              changeSettings({
                seconds: value ?? DEFAULT_SETTINGS.seconds,
                work: null,
                wholeSearch: false,
              })
            }
          />
        )}
        <NumberField
          label="Seed"
          value={seed}
          placeholder="fresh"
          refusal={refuseSeed}
          onChange={(value) => changeSettings({ seed: value })}
        />
      </div>
      <div class="columns">
        {question.value === "lowest" && (
          <NumberField
            label={`Target ${sizeName.value}`}
            value={target}
            placeholder="none"
            hint="Ends the run once it is reached."
            refusal={refusePositive}
            onChange={(value) => changeSettings({ target: value })}
          />
        )}
        {!isPour() && (
          <NumberField
            label="Workers"
            value={workers}
            placeholder={String(defaultWorkers())}
            hint="They search side by side, one to a core."
            refusal={refuseWorkers}
            onChange={(value) => changeSettings({ workers: value })}
          />
        )}
      </div>
      <NumberField
        label="Budget of work"
        value={wholeSearch ? null : work}
        placeholder="none"
        hint="In place of time: the same seed, work and workers give the same result on any machine. A million is about a second of one core."
        refusal={refuseWork}
        onChange={(value) => changeSettings({ work: value, wholeSearch: false })}
      />
      <p class="muted">Spherebox {version}</p>
    </Disclosure>
  );
}
