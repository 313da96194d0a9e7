import type { FieldError, TextPlace } from "spherebox/engine";
import { asSentence } from "../../state/editing";
import { Button } from "../basics/Button";

/** How much of the line is quoted on each side of the fault, and of the fault itself. */
const EXCERPT_CHARACTERS = 12;
const FAULT_CHARACTERS = 24;

interface PlacedErrorProps {
  error: FieldError;
  text: string;
  onShow: (place: TextPlace) => void;
}

export function PlacedError({ error: { message, place }, text, onShow }: PlacedErrorProps) {
  if (!place) return <p>{asSentence(message)}</p>;
  const { line, start } = place;
  const end = Math.min(place.end, start + FAULT_CHARACTERS);
  const before = text.slice(Math.max(0, start - EXCERPT_CHARACTERS), start).split("\n");
  const after = text.slice(end, end + EXCERPT_CHARACTERS).split("\n");
  return (
    <>
      <p>{asSentence(`line ${line}: ${message}`)}</p>
      <div class="input-excerpt">
        <code aria-hidden="true">
          {before.at(-1)}
          <mark>{text.slice(start, end)}</mark>
          {after[0]}
        </code>
        <Button small onClick={() => onShow(place)}>
          Go there
        </Button>
      </div>
    </>
  );
}
