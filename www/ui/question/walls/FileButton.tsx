import { useRef, useState } from "preact/hooks";
import { describeFailure } from "spherebox/engine";
import { asSentence } from "../../../state/editing";
import { notify } from "../../../state/notices";
import { Button } from "../../basics/Button";

interface FileButtonProps {
  label: string;
  /** Rejects with a message for the user. */
  open: (file: File) => Promise<void>;
}

export function FileButton({ label, open }: FileButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  const [isOpening, setOpening] = useState(false);

  async function take(chooser: HTMLInputElement): Promise<void> {
    const file = chooser.files?.[0];
    // Or the same file could not be chosen again.
    chooser.value = "";
    if (!file) return;
    setOpening(true);
    await open(file).catch((error) => {
      const text = `“${file.name}” was not opened. ${asSentence(describeFailure(error))}`;
      notify({ kind: "error", text });
    });
    setOpening(false);
  }

  return (
    <>
      <Button small disabled={isOpening} onClick={() => input.current?.click()}>
        {isOpening ? "Opening…" : label}
      </Button>
      <input ref={input} type="file" hidden onChange={(event) => take(event.currentTarget)} />
    </>
  );
}
