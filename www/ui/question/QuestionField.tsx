import { freeSize, QUESTIONS, type Question } from "spherebox/engine";
import { setup } from "../../state/document";
import { changeSetup } from "../../state/editing";
import { Field } from "../basics/Field";
import { QUESTION_WORDS } from "./words";

export function QuestionField() {
  const { question, shape } = setup.value;
  const nameOf = (one: Question) =>
    one === "lowest" && freeSize(shape) !== "height" ? "How small?" : QUESTION_WORDS[one].name;
  return (
    <Field label="Question">
      {(control) => (
        <select
          {...control}
          value={question}
          onChange={(event) => changeSetup({ question: event.currentTarget.value as Question })}
        >
          {QUESTIONS.map((one) => (
            <option key={one} value={one}>
              {nameOf(one)}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
