import { setup } from "../../../state/document";
import { asSentence, changeSetup } from "../../../state/editing";
import { linesOf, type Walls } from "../../../state/walls";
import { Field } from "../../basics/Field";
import { errorOf } from "../../input/errors";

const MOST_ROWS = 5;

interface WallFieldProps {
  name: keyof Walls;
  label: string;
  hint?: string;
  placeholder?: string;
  /** It takes one entry to a line. */
  isList?: boolean;
  /** What else typing here changes. */
  also?: Partial<Walls>;
}

/** The text of one keyword. The core reads it, so it stays as typed. */
export function WallField({ name, label, hint, placeholder, isList, also }: WallFieldProps) {
  const [error, value] = [errorOf(name), setup.value[name]];
  const shared = {
    name,
    value,
    placeholder,
    autocomplete: "off",
    spellcheck: false,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) =>
      changeSetup({ ...also, [name]: currentTarget.value }),
  };
  const rows = Math.min(MOST_ROWS, linesOf(value).length + 1);
  return (
    <Field label={label} hint={hint} error={error && asSentence(error.message)}>
      {(control) =>
        isList ? (
          <textarea {...control} {...shared} rows={rows} />
        ) : (
          <input type="text" {...control} {...shared} />
        )
      }
    </Field>
  );
}

/** The error of a keyword that has no field to type in. */
export function WallError({ name }: { name: keyof Walls }) {
  const error = errorOf(name);
  return error ? (
    <p role="alert" class="field-error">
      {asSentence(error.message)}
    </p>
  ) : null;
}
