// What comes of a question.
import type {
  Container,
  Answer as Data,
  Note,
  RunRecord,
  Sphere,
  Verdict,
} from "../generated/types";
import { solver } from "./calls";
import { InputError } from "./failure";
import { containerOf } from "./task";

/** Where `npm start` serves the page. */
const LOCAL_PAGE = "http://localhost:4173/";

const data = new WeakMap<Answer, Data>();

/** The library's own answer. A user who changes the arrays does not change this. */
export function dataOf(answer: Answer): Data {
  return data.get(answer) as Data;
}

export function centresOf(spheres: readonly Sphere[]): Float64Array {
  return Float64Array.from(spheres.flatMap(({ x, y, z }) => [x, y, z]));
}

/**
 * A verified packing, with its verdict and the record of its run. Where a bound proves that the
 * spheres do not fit, there is no packing and the arrays are empty.
 */
export class Answer {
  /** x, y, z, x, y, z, … */
  readonly centres: Float64Array;
  /** In the order in which they were given. */
  readonly radii: Float64Array;
  /** The container's free size: a height, a cube's side or a ball's diameter. */
  readonly size?: number;
  readonly container: Container;
  /** The least distance from a sphere to any other sphere or wall. */
  readonly gap: number;
  /** The unit of every length, if one was given. */
  readonly unit?: string;
  /** The share of the container that the spheres fill. */
  readonly density?: number;
  /** The share that they leave empty. */
  readonly porosity?: number;
  readonly verdict: Verdict;
  /** Whether a goal was asked for, and not reached. */
  readonly isMissed: boolean;
  /** Whether it meets its bound, which proves that none is better. */
  readonly isOptimal: boolean;
  /** The free size that no packing of these spheres goes below. */
  readonly bound?: number;
  /** The count that no fill of this container passes, where one is proved. */
  readonly capacity?: number;
  /** The lines in which the command gives this answer. */
  readonly summary: readonly string[];
  /** What there is to say of the reading and of the search. */
  readonly notes: readonly Note[];
  /** How it was found. */
  readonly run?: RunRecord;

  /** Answers come from the package's functions. */
  constructor(own: Data, isMissed: boolean) {
    data.set(this, own);
    const { request, packing, judgement, notes, run } = own;
    const spheres: readonly Sphere[] = packing?.spheres ?? [];
    this.centres = centresOf(spheres);
    this.radii = Float64Array.from(spheres, ({ radius }) => radius);
    this.size = packing?.height;
    this.container = { ...(packing ? containerOf(packing) : request.container) };
    this.gap = request.gap ?? 0;
    this.unit = request.unit;
    this.density = judgement.density;
    this.porosity = this.density === undefined ? undefined : 1 - this.density;
    this.verdict = judgement.verdict;
    this.isMissed = isMissed;
    this.isOptimal = judgement.isOptimal;
    this.bound = judgement.bound?.height;
    this.capacity = judgement.capacity?.count;
    this.summary = judgement.summary;
    this.notes = notes;
    this.run = run && { ...run };
  }

  /** The contents of a file in a format that `--format` takes, such as `lammps`, `vtk` or `stl`. */
  export(format: string, { resolution }: { resolution?: number } = {}): Promise<Uint8Array> {
    return solver.exportAnswer(dataOf(this), format, resolution);
  }

  /** Measures the packing, as `spherebox stats` does. */
  async figures({ neighbours = false } = {}): Promise<Record<string, unknown>> {
    return JSON.parse(await solver.figuresFile(dataOf(this), neighbours));
  }

  /** The proof that it is a local minimum, as `--certificate` writes it. */
  async certificate(): Promise<Record<string, unknown>> {
    return JSON.parse(await solver.certificateFile(dataOf(this)));
  }

  /** The address that opens the packing in the page, which is served at `page`. */
  async link(page = LOCAL_PAGE): Promise<string> {
    const { request, packing } = dataOf(this);
    const address = await solver.writeLink(page, request, packing);
    if (!address) throw new InputError("a link cannot hold this packing, so export it instead");
    return address;
  }

  toString(): string {
    return [...this.summary, ...this.notes.map(({ text }) => `note: ${text}`)].join("\n");
  }
}
