// The question and the container, as chosen and typed.
import {
  type Container,
  freeSize,
  SIZE_NAMES,
  type SizeName,
  type Task,
  type TaskText,
} from "spherebox/engine";
import type { Packing } from "./types";

/** A field that the shape or the question does not take is hidden, and keeps its text. */
export type Setup = TaskText;
export type TypedField = SizeName | "gap" | "porosity" | "count";

export const DEFAULT_SETUP: Setup = {
  question: "lowest",
  shape: "box",
  periodic: undefined,
  length: "",
  width: "",
  diameter: "",
  side: "",
  height: "",
  gap: "",
  porosity: "",
  count: "",
  placed: undefined,
};

const SETUP_KEYS = Object.keys(DEFAULT_SETUP) as (keyof Setup)[];

/** The setup within any object, with the default for whatever that leaves out. */
export function setupOf(source: Partial<Setup>): Setup {
  const given = SETUP_KEYS.map((key) => [key, source[key] ?? DEFAULT_SETUP[key]]);
  return Object.fromEntries(given);
}

export function isFill({ question }: Pick<Setup, "question">): boolean {
  return question === "most" || question === "bed";
}

/** The sizes that have a field on show. */
export function askedSizes({ question, shape }: Pick<Setup, "question" | "shape">): SizeName[] {
  const all = [...new Set<SizeName>(SIZE_NAMES[shape])];
  return question === "lowest" ? all.filter((size) => size !== freeSize(shape)) : all;
}

/** The fields for as much of a container as is known. */
export function containerFields(container: Container, gap: number, unit?: string): Partial<Setup> {
  const typed = (value: number) => [value, unit].filter(Boolean).join(" ");
  const { shape = "box", periodic } = container;
  const sizes = SIZE_NAMES[shape].flatMap((name) => {
    const size = container[name];
    return size ? [[name, typed(size)]] : [];
  });
  return { shape, periodic, gap: gap ? typed(gap) : "", ...Object.fromEntries(sizes) };
}

export function amountFields({ amount }: Task): Partial<Setup> {
  if (typeof amount !== "object") return {};
  return "count" in amount ? { count: `${amount.count}` } : { porosity: `${amount.porosity}` };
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
