import { leastName, QUESTIONS, type Question } from "spherebox/engine";
import { setup } from "../../state/document";
import { changeSetup } from "../../state/editing";
import { mayCrystallise } from "../../state/setup";
import { Button } from "../basics/Button";
import { Field } from "../basics/Field";
import { QUESTION_WORDS } from "./words";

function RandomSwitch() {
  const { random } = setup.value;
  return (
    <Button
      variant="quiet"
      small
      aria-pressed={random}
      title="Allow no crystal, so that the spheres lie as in a real bed"
      onClick={() => changeSetup({ random: !random })}
    >
      At random
    </Button>
  );
}

export function QuestionField() {
  const { question, shape } = setup.value;
  const nameOf = (one: Question) =>
    one === "lowest" && leastName(shape) !== "height" ? "How small?" : QUESTION_WORDS[one].name;
  return (
    <Field label="Question" aside={mayCrystallise({ question }) && <RandomSwitch />}>
      {(control) => (
        <select
          {...control}
          value={question}
          onChange={(event) => changeSetup({ question: event.currentTarget.value as Question })}
        >
          {QUESTIONS.map((one) => (
            <option key={one} value={one} disabled={shape === "carton" && one !== "lowest"}>
              {nameOf(one)}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
