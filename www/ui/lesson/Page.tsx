// The parts that every page of the lesson is made of.
import type { ComponentChildren } from "preact";
import { useId, useState } from "preact/hooks";
import { Button } from "../basics/Button";

interface PageProps {
  title: string;
  /** What this is, and what to do. */
  lead: ComponentChildren;
  figure: ComponentChildren;
  /** The controls, what they show, and last the word for it. */
  children: ComponentChildren;
}

export function Page({ title, lead, figure, children }: PageProps) {
  return (
    <div class="lesson-page">
      <div class="lesson-text">
        <div class="lesson-lead stack">
          <h2 tabIndex={-1}>{title}</h2>
          {lead}
        </div>
        <div class="lesson-rest stack">{children}</div>
      </div>
      <div class="lesson-figure">{figure}</div>
    </div>
  );
}

interface WordProps {
  /** Whether the reader has met the thing. Once true, the word stays. */
  seen: boolean;
  /** What to do in order to meet it. */
  task: string;
  children: ComponentChildren;
}

/** The name of a thing, held back until the reader has seen the thing or asks for it. */
export function Word({ seen, task, children }: WordProps) {
  const [told, setTold] = useState(false);
  if (seen && !told) setTold(true);
  const isOpen = seen || told;
  return (
    <div class="lesson-word" data-open={isOpen} data-testid="lesson-word" aria-live="polite">
      {isOpen ? (
        children
      ) : (
        <>
          <p>
            <b>Try it.</b> {task}
          </p>
          <Button small variant="quiet" onClick={() => setTold(true)}>
            Just tell me
          </Button>
        </>
      )}
    </div>
  );
}

interface SliderProps {
  label: string;
  /** The value as it is shown and spoken. */
  text: string;
  range: readonly [least: number, most: number, step: number];
  value: number;
  onChange: (value: number) => void;
}

export function Slider({ label, text, range: [min, max, step], value, onChange }: SliderProps) {
  const id = useId();
  return (
    <div class="lesson-slider">
      <label for={id}>{label}</label>
      <b>{text}</b>
      <input
        id={id}
        type="range"
        {...{ min, max, step, value }}
        aria-valuetext={text}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
    </div>
  );
}
