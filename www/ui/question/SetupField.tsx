import { setup } from "../../state/document";
import { asSentence, changeSetup } from "../../state/editing";
import { isOptional, type Setup, type TypedField } from "../../state/setup";
import { Field } from "../basics/Field";
import { capitalised } from "../format";
import { errorOf } from "../input/errors";

/** A field that names its own unit is converted, and is not in the radii's. */
const OWN_UNIT = /[\p{L}"]\s*$/u;

interface SetupFieldProps {
  name: TypedField;
  unit?: string;
  placeholder?: string;
  /** What else typing here changes. */
  also?: Partial<Setup>;
}

/** One number of the container or the question. The core reads it, so it stays as typed. */
export function SetupField({ name, unit, placeholder, also }: SetupFieldProps) {
  const error = errorOf(name);
  return (
    <Field
      label={capitalised(name.replace("-", " "))}
      aside={
        unit && !OWN_UNIT.test(setup.value[name]) && <span class="muted input-unit">{unit}</span>
      }
      error={error && asSentence(error.message)}
    >
      {(control) => (
        <input
          {...control}
          type="text"
          name={name}
          inputMode="decimal"
          autocomplete="off"
          placeholder={placeholder ?? (isOptional(setup.value, name) ? "the bed’s own" : undefined)}
          value={setup.value[name]}
          onInput={(event) => changeSetup({ ...also, [name]: event.currentTarget.value })}
        />
      )}
    </Field>
  );
}
