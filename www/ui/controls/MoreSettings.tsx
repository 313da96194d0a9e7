import { defaultWorkers } from "../../solver";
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
};

const DNS_STAYS = "The DNS methods stay with the paper's box: the lowest, with walls and no gap.";

/** What the closed panel says, so that no setting acts unseen. */
function summary(): string {
  const { method, seconds, work, seed, target } = settingsInForce.value;
  return [
    METHOD_NAMES[method],
    work === null ? `${formatNumber(seconds)} s` : `work ${formatCount(work)}`,
    seed !== null && `seed ${seed}`,
    target !== null && `target ${formatNumber(target)}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

export function MoreSettings() {
  const { method, seconds, work, seed, workers, target } = settingsInForce.value;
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
        <NumberField
          label="Time in seconds"
          value={work === null ? seconds : null}
          placeholder={work === null ? String(DEFAULT_SETTINGS.seconds) : "by work"}
          refusal={refusePositive}
          onChange={(value) =>
            changeSettings({ seconds: value ?? DEFAULT_SETTINGS.seconds, work: null })
          }
        />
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
        <NumberField
          label="Workers"
          value={workers}
          placeholder={String(defaultWorkers())}
          hint="Searches side by side, one to a core."
          refusal={refuseWorkers}
          onChange={(value) => changeSettings({ workers: value })}
        />
      </div>
      <NumberField
        label="Budget of work"
        value={work}
        placeholder="none"
        hint="In place of time: the same seed, work and workers give the same result on any machine. A million is about a second of one core."
        refusal={refuseWork}
        onChange={(value) => changeSettings({ work: value })}
      />
    </Disclosure>
  );
}
