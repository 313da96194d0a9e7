import { freeSize, SIZE_NAMES } from "spherebox/engine";
import { setup } from "../../state/document";
import { hasOwnWall } from "../../state/walls";
import { QUESTION_WORDS } from "./words";

function words(): { heading: string; lead: string } {
  const { question, shape, periodic } = setup.value;
  if (question === "lowest" && shape !== "cube" && periodic?.includes("z")) {
    return {
      ...QUESTION_WORDS.lowest,
      heading: periodic === "z" ? "How short can it be?" : "How low can the box be?",
    };
  }
  if (question !== "lowest" || shape === "box") return QUESTION_WORDS[question];
  if (hasOwnWall(shape)) {
    const lead = `Give some spheres and a ${shape}. Spherebox finds the lowest level it can.`;
    return { heading: "How high do they stand?", lead };
  }
  const [given] = SIZE_NAMES[shape];
  if (shape !== "carton" && given !== freeSize(shape)) {
    const lead = `Give some spheres and the ${given} of a ${shape}. Spherebox finds the lowest fit it can.`;
    return { ...QUESTION_WORDS.lowest, lead };
  }
  return {
    heading: `How small a ${shape}?`,
    lead: `Give some spheres. Spherebox finds the smallest ${shape} it can that holds them all.`,
  };
}

export function Introduction() {
  const { heading, lead } = words();
  return (
    <div class="app-introduction">
      <h1>{heading}</h1>
      <p>{lead}</p>
    </div>
  );
}
