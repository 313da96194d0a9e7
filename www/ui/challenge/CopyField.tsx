import { useState } from "preact/hooks";
import { Button } from "../basics/Button";
import { Field } from "../basics/Field";
import { copy } from "../sharing/clipboard";

/** A text to pass on, with the button that copies it. */
export function CopyField({ label, text }: { label: string; text: string }) {
  const [outcome, setOutcome] = useState<{ text: string; isCopied: boolean } | null>(null);
  const said = outcome?.isCopied ? "Copied." : "Select it in the field, and copy it from there.";
  return (
    <Field
      label={label}
      aside={
        <span class="muted" role="status">
          {outcome?.text === text && said}
        </span>
      }
    >
      {(control) => (
        <div class="challenge-copy">
          <input
            {...control}
            type="text"
            readOnly
            value={text}
            onFocus={(event) => event.currentTarget.select()}
          />
          <Button
            aria-label={`Copy: ${label}`}
            onClick={async () => setOutcome({ text, isCopied: await copy(Promise.resolve(text)) })}
          >
            Copy
          </Button>
        </div>
      )}
    </Field>
  );
}
