import { ContainerFields } from "../question/ContainerFields";
import { FillFields } from "../question/FillFields";
import { QuestionField } from "../question/QuestionField";
import { DropZone } from "./DropZone";
import { RadiiField } from "./RadiiField";
import { ReadingNotes } from "./ReadingNotes";
import { ReadingSummary } from "./ReadingSummary";
import "./ProblemFields.css";

export function ProblemFields() {
  return (
    <>
      <QuestionField />
      <RadiiField />
      <ReadingSummary />
      <ReadingNotes />
      <ContainerFields />
      <FillFields />
      <DropZone />
    </>
  );
}
