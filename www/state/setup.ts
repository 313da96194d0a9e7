// The question and the container, as chosen and typed.
import {
  type Container,
  type FormInput,
  type FormValue,
  freeSize,
  isFill,
  LIMIT_NAMES,
  type LimitName,
  type Question,
  type Request,
  type Shape,
  SIZE_NAMES,
  type SizeName,
} from "spherebox/engine";
import type { Packing } from "./types";
import { DEFAULT_WALLS, hasOwnWall, type Walls, wallEntries, wallFields } from "./walls";

export { isFill };

/** A field that the shape or the question does not take is hidden, and keeps its text. */
export interface Setup extends Record<TypedField, string>, Walls {
  question: Question;
  shape: Shape;
  periodic?: Container["periodic"];
  /** Whether a crystal is ruled out. */
  random: boolean;
  /** The spheres that a fill adds to. */
  placed?: Packing & { unit?: string };
}
export type TypedField = SizeName | LimitName | "gap" | "porosity" | "count" | "friction" | "taps";

export const DEFAULT_SETUP: Setup = {
  question: "lowest",
  shape: "box",
  periodic: undefined,
  length: "",
  width: "",
  diameter: "",
  side: "",
  height: "",
  "max-length": "",
  "max-width": "",
  "max-height": "",
  gap: "",
  porosity: "",
  count: "",
  friction: "",
  taps: "",
  random: false,
  placed: undefined,
  ...DEFAULT_WALLS,
};

const SETUP_KEYS = Object.keys(DEFAULT_SETUP) as (keyof Setup)[];

/** The setup within any object, with the default for whatever that leaves out. */
export function setupOf(source: Partial<Setup>): Setup {
  const given = SETUP_KEYS.map((key) => [key, source[key] ?? DEFAULT_SETUP[key]]);
  return Object.fromEntries(given);
}

/** The limits that have a field on show. An empty one sets none. */
export function askedLimits({ shape }: Pick<Setup, "shape">): readonly LimitName[] {
  return shape === "carton" ? LIMIT_NAMES : [];
}

/** The sizes that have a field on show. */
export function askedSizes({ question, shape }: Pick<Setup, "question" | "shape">): SizeName[] {
  if (shape === "carton") return [];
  const all = [...new Set<SizeName>(hasOwnWall(shape) ? ["height"] : SIZE_NAMES[shape])];
  return question === "lowest" ? all.filter((size) => size !== freeSize(shape)) : all;
}

/** Whether the question's answer may be a crystal, unless that is ruled out. */
export function mayCrystallise({ question }: Pick<Setup, "question">): boolean {
  return question === "lowest" || question === "fit" || question === "most";
}

export function isRandom(setup: Setup): boolean {
  return setup.random && mayCrystallise(setup);
}

/** The fields for as much of a container as is known. */
export function containerFields(container: Container, gap: number, unit?: string): Partial<Setup> {
  const typed = (value: number) => [value, unit].filter(Boolean).join(" ");
  const { shape = "box", periodic } = container;
  const sizes = SIZE_NAMES[shape].flatMap((name) => {
    const size = container[name];
    return size ? [[name, typed(size)]] : [];
  });
  for (const name of askedLimits({ shape })) {
    sizes.push([name, container[name] ? typed(container[name]) : ""]);
  }
  // A vessel or a mesh that names no lid is taken whole.
  const walls = { ...wallFields(container), ...(hasOwnWall(shape) && { height: "" }) };
  return { shape, periodic, gap: gap ? typed(gap) : "", ...walls, ...Object.fromEntries(sizes) };
}

/** The fields that ask a request's question. */
export function fieldsOf(request: Request): Partial<Setup> {
  const {
    question = "lowest",
    container,
    gap = 0,
    unit,
    porosity = "",
    count = "",
    friction = "",
    taps = "",
    from,
  } = request;
  const placed = from && isFill({ question }) ? { ...from, unit } : undefined;
  const amount = {
    porosity: `${porosity}`,
    count: `${count}`,
    friction: `${friction}`,
    taps: `${taps}`,
  };
  return {
    question,
    placed,
    random: request.random ?? false,
    ...amount,
    ...containerFields(container, gap, unit),
  };
}

/** Whether a pour does without this field, if it is left empty. */
export function isOptional({ question }: Pick<Setup, "question">, name: string): boolean {
  return question === "pour" && ["height", "count", "friction", "taps"].includes(name);
}

/** The fields on show, under the keywords that the core reads. */
export function entriesOf(setup: Setup): FormInput["entries"] {
  const { question, shape, periodic, gap, count, porosity, placed } = setup;
  const isNeeded = (name: SizeName) => !hasOwnWall(shape) || setup[name].trim() !== "";
  const sizes = [
    ...askedSizes(setup).filter(isNeeded),
    ...askedLimits(setup).filter((name) => setup[name].trim()),
  ];
  const texts = {
    question,
    container: shape,
    periodic: periodic ?? "none",
    ...Object.fromEntries(sizes.map((name) => [name, setup[name]])),
    gap: gap.trim() || "0",
    random: isRandom(setup) ? "1" : "0",
    ...(question === "bed" && (count.trim() ? { count } : { porosity })),
    ...(question === "pour" && { count, friction: setup.friction, taps: setup.taps }),
  };
  const entries = Object.entries(texts)
    .filter(([key, text]) => text.trim() || !isOptional(setup, key))
    .map(([key, text]): [string, FormValue] => [key, { text }]);
  entries.push(...wallEntries(setup));
  if (placed && isFill(setup))
    entries.push(["from", { packing: { packing: placed, unit: placed.unit } }]);
  return entries;
}

export function isSameSetup(first: Setup, second: Setup): boolean {
  return SETUP_KEYS.every((key) =>
    key === "placed" ? isSamePacking(first.placed, second.placed) : first[key] === second[key],
  );
}

function isSamePacking(first: Packing | undefined, second: Packing | undefined): boolean {
  if (first === second) return true;
  if (!first || first.spheres.length !== second?.spheres.length) return false;
  return first.spheres.every(({ radius, x, y, z }, index) => {
    const other = second.spheres[index];
    return radius === other?.radius && x === other.x && y === other.y && z === other.z;
  });
}
