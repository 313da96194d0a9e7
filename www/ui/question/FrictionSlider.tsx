import { Field } from "../basics/Field";
import "./Question.css";

/** The library's own default. */
export const USUAL_FRICTION = "0.1";

interface FrictionSliderProps {
  value: string;
  error?: string;
  onInput: (value: string) => void;
  /** The slider was let go. */
  onSettled?: () => void;
}

export function FrictionSlider({ value, error, onInput, onSettled }: FrictionSliderProps) {
  return (
    <Field label="Friction" aside={<span class="muted">{value}</span>} error={error}>
      {(control) => (
        <input
          {...control}
          class="question-slider"
          type="range"
          min={0}
          max={Math.max(1, Number(value) || 0)}
          step={0.01}
          value={value}
          onInput={(event) => onInput(event.currentTarget.value)}
          onChange={onSettled}
        />
      )}
    </Field>
  );
}
