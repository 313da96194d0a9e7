// The page's words for the questions and the containers.
import type { Container, Question, SizeName } from "spherebox/engine";
import { withUnit } from "../format";

type Kind = Pick<Container, "shape" | "periodic">;

export const QUESTION_WORDS: Record<Question, { name: string; heading: string; lead: string }> = {
  lowest: {
    name: "How low?",
    heading: "How low can the lid go?",
    lead: "Give some spheres and the base of a box. Spherebox finds the lowest fit it can.",
  },
  fit: {
    name: "Will they fit?",
    heading: "Will they fit?",
    lead: "Give some spheres and a whole container. Spherebox finds a fit, or says why it has none.",
  },
  most: {
    name: "How many fit?",
    heading: "How many fit?",
    lead: "Give one size, or a mix such as 8x1.5, 3x2.5, and a whole container. The mix keeps its proportions.",
  },
  bed: {
    name: "A random bed",
    heading: "A random bed",
    lead: "Give one size, or a mix such as 8x1.5, 3x2.5, a whole container, and a porosity or a count.",
  },
  pour: {
    name: "Pour them in",
    heading: "Pour them in",
    lead: "Give some spheres and a container with a floor. They fall and come to rest, and the porosity is the answer.",
  },
};

export const CONTAINERS: readonly (Kind & { name: string; hint?: string })[] = [
  { name: "Box", shape: "box" },
  { name: "Cylinder", shape: "cylinder" },
  { name: "Ball", shape: "ball" },
  { name: "Cube", shape: "cube" },
  { name: "Vessel", shape: "vessel" },
  { name: "Mesh", shape: "mesh" },
  {
    name: "Endless tube",
    shape: "cylinder",
    periodic: "z",
    hint: "A cylinder with no ends. What leaves by the top comes in at the bottom.",
  },
  {
    name: "Endless duct",
    shape: "box",
    periodic: "z",
    hint: "A box with no ends. What leaves by the top comes in at the bottom.",
  },
  {
    name: "Carton",
    shape: "carton",
    hint: "A box of the least volume. All three sides are free, unless you limit them.",
  },
  {
    name: "Periodic sides",
    shape: "box",
    periodic: "xy",
    hint: "A floor and a lid. What leaves by one side comes in by the other.",
  },
  {
    name: "Periodic box",
    shape: "box",
    periodic: "xyz",
    hint: "No walls: the box repeats along all three axes.",
  },
  {
    name: "Periodic cube",
    shape: "cube",
    periodic: "xyz",
    hint: "No walls: the cube repeats along all three axes.",
  },
];

export function containerChoice({ shape, periodic }: Kind) {
  return CONTAINERS.find((one) => one.shape === shape && one.periodic === (periodic ?? undefined));
}

/** "on a base of 10 × 8", "in a cylinder of diameter 5". `sizes` are those that were given. */
export function placeWords(
  kind: Kind,
  sizes: (readonly [SizeName, string])[],
  unit?: string,
  gap?: string,
) {
  const { shape, periodic } = kind;
  const figures =
    shape === "box"
      ? sizes.map(([, text]) => text).join(" × ")
      : sizes.map(([name, text]) => `${name} ${text}`).join(" and ");
  const isBase = shape === "box" && sizes.length === 2;
  const noun = `${periodic === "xyz" ? "periodic " : ""}${shape}`;
  const place =
    isBase && periodic !== "xyz" ? "on a base" : `in a ${noun}${isBase ? " on a base" : ""}`;
  return [
    figures ? `${place} of ${withUnit(figures, unit)}` : place,
    periodic === "z" && "with no ends",
    periodic === "xy" && "with periodic sides",
    gap && `${withUnit(gap, unit)} apart`,
  ]
    .filter(Boolean)
    .join(", ");
}
