import { useRef } from "preact/hooks";
import type { TextPlace } from "spherebox/engine";
import { radiiText } from "../../state/document";
import { typeRadii } from "../../state/editing";
import { openFiles, waitingWorkbook } from "../../state/files";
import { lastRead } from "../../state/reading";
import { Button } from "../basics/Button";
import { Field } from "../basics/Field";
import { lazy } from "../basics/lazy";
import { errorOf } from "./errors";
import { closeGenerate, isGenerating, openGenerate } from "./generating";
import { PlacedError } from "./PlacedError";

const GenerateDialog = lazy(async () => (await import("./GenerateDialog")).GenerateDialog);
const SheetDialog = lazy(async () => (await import("./SheetDialog")).SheetDialog);

/** Browsers do not scroll to a selection, but they do to the caret of a field that takes the focus. */
function select(field: HTMLTextAreaElement, { start, end }: TextPlace): void {
  field.blur();
  field.setSelectionRange(start, start);
  field.focus();
  field.setSelectionRange(start, end);
}

export function RadiiField() {
  const field = useRef<HTMLTextAreaElement>(null);
  const chooser = useRef<HTMLInputElement>(null);
  const error = errorOf("radii");

  const sources = (
    <span>
      <Button variant="quiet" small onClick={() => chooser.current?.click()}>
        Open a file
      </Button>
      <Button variant="quiet" small aria-haspopup="dialog" onClick={openGenerate}>
        Generate
      </Button>
    </span>
  );
  const message = error && (
    <PlacedError
      error={error}
      text={lastRead.value?.input.radii ?? ""}
      onShow={(place) => field.current && select(field.current, place)}
    />
  );

  return (
    <>
      <Field label="Radii" aside={sources} error={message}>
        {(control) => (
          <textarea
            {...control}
            ref={field}
            class="input-radii"
            rows={4}
            spellcheck={false}
            autocomplete="off"
            autocapitalize="off"
            placeholder={
              "1.5, 2, 0.75 or 20x0.5 or 1..30\nPaste a column or a table, or drop a file."
            }
            value={radiiText.value}
            onInput={(event) => typeRadii(event.currentTarget.value)}
          />
        )}
      </Field>
      <input
        ref={chooser}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          void openFiles([...(currentTarget.files ?? [])]);
          // So that choosing the same file again, after mending it, is a change too.
          currentTarget.value = "";
        }}
      />
      {isGenerating.value && <GenerateDialog onClose={closeGenerate} />}
      {waitingWorkbook.value && <SheetDialog {...waitingWorkbook.value} />}
    </>
  );
}
