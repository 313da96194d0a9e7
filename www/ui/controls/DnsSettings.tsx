import { changeSettings, settings } from "../../state/document";
import { DEFAULT_SETTINGS } from "../../state/settings";
import { Field } from "../basics/Field";
import { NumberField } from "../basics/NumberField";
import { refuseLambda, refuseMu, refuseTau } from "./refusals";

const PARAMETERS = [
  { key: "lambda", label: "λ", hint: "Sequences in a sample", refusal: refuseLambda },
  { key: "mu", label: "μ", hint: "Shrinking in each round", refusal: refuseMu },
  { key: "tau", label: "τ", hint: "Weight of the spread", refusal: refuseTau },
] as const;

/** The paper's three parameters, under its own names, and its own end. */
export function DnsSettings() {
  return (
    <>
      <div class="columns">
        {PARAMETERS.map(({ key, ...field }) => (
          <NumberField
            key={key}
            {...field}
            value={settings.value[key]}
            onChange={(value) => changeSettings({ [key]: value ?? DEFAULT_SETTINGS[key] })}
          />
        ))}
      </div>
      <Field label="Run until">
        {(control) => (
          <select
            {...control}
            value={settings.value.wholeSearch ? "search" : "budget"}
            onChange={(event) =>
              changeSettings({ wholeSearch: event.currentTarget.value === "search" })
            }
          >
            <option value="budget">the time or the work is spent</option>
            <option value="search">the search stops</option>
          </select>
        )}
      </Field>
    </>
  );
}
