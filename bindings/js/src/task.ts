// A task, and what follows from it without asking the core.
import type {
  Enclosure as Container,
  FormReading,
  Question,
  Request,
  WholePacking,
} from "../generated/types";

export type { Container, Question };
export type Shape = NonNullable<Container["shape"]>;
export type SizeName = "length" | "width" | "diameter" | "side" | "height";
export type LimitName = (typeof LIMIT_NAMES)[number];

/** A request that was read, and so has all its fields. */
export interface Task extends Request {
  question: Question;
  gap: number;
  radii: number[];
  /** For a fill, all the spheres that it may place, in their order. */
  sequence?: number[];
  /** The bounding box of a vessel or a mesh. */
  bounds?: [number, number, number];
}

/** The paper's problem: the lowest walled box on a base. */
export interface Problem {
  length: number;
  width: number;
  radii: ArrayLike<number>;
}

export const QUESTIONS: readonly Question[] = ["lowest", "fit", "most", "bed", "pour"];

/** The sizes that are the bounding box's extents along x, y and z. The last is the free one. */
export const SIZE_NAMES = {
  box: ["length", "width", "height"],
  cylinder: ["diameter", "diameter", "height"],
  ball: ["diameter", "diameter", "diameter"],
  vessel: ["diameter", "diameter", "height"],
  mesh: ["length", "width", "height"],
  cube: ["side", "side", "side"],
  carton: ["length", "width", "height"],
} as const satisfies Record<Shape, readonly SizeName[]>;

export function freeSize(shape: Shape = "box"): "height" | "diameter" | "side" {
  return SIZE_NAMES[shape][2];
}

/** The most that a carton may measure along x, y and z. */
export const LIMIT_NAMES = ["max-length", "max-width", "max-height"] as const;

/** What a search makes least. All of a carton's sides are free, and its packings are plain boxes. */
export function leastName(shape: Shape = "box") {
  return shape === "carton" ? "volume" : freeSize(shape);
}

/** That figure, of a packing. */
export function leastOf(
  shape: Shape | undefined,
  { length, width, height }: Pick<WholePacking, "length" | "width" | "height">,
): number {
  return shape === "carton" ? length * width * height : height;
}

export function asTask(problem: Problem | Task): Task {
  if ("container" in problem) return problem;
  const { length, width, radii } = problem;
  const container = { shape: "box", length, width } as const;
  return { question: "lowest", container, gap: 0, radii: Array.from(radii) };
}

/** The task of a form, unless it has an error. */
export function taskOf({ request, sizes, sequence, bounds }: FormReading): Task | null {
  if (!request) return null;
  return { question: "lowest", gap: 0, ...request, radii: sizes?.radii ?? [], sequence, bounds };
}

/** Whether its sizes are a mix, of which it takes as many as it needs. */
export function isFill({ question }: { question: Question }): boolean {
  return question === "most" || question === "bed" || question === "pour";
}

/** The radii that a packing of the task has, or begins with. */
export function spheresOf(task: Task): number[] {
  return task.sequence ?? task.radii;
}

/** The free size, where the task gives a whole container. */
export function givenSize({ container, question, bounds }: Task): number | undefined {
  if (bounds && question !== "lowest") return container.height ?? bounds[2];
  return container[freeSize(container.shape)] ?? undefined;
}

export function isWalledBox({ shape, periodic }: Pick<Container, "shape" | "periodic">): boolean {
  return shape === "box" && !periodic;
}

export function withSize(container: Container, size: number | undefined): Container {
  return { ...container, [freeSize(container.shape)]: size };
}

/** The bounding box, with NaN for a size that is not known. */
export function sidesOf(container: Container): [number, number, number] {
  const [x, y, z] = SIZE_NAMES[container.shape ?? "box"];
  return [container[x] ?? NaN, container[y] ?? NaN, container[z] ?? NaN];
}

export function containerOf({ container, length, width, height }: WholePacking): Container {
  return container ?? { shape: "box", length, width, height };
}

/** Whether its shape and its sizes say everything. */
export function isBare({ profile, mesh, rods, obstacles }: Container): boolean {
  return !(profile?.length || mesh || rods?.length || obstacles?.length);
}
