// `spherebox`: each function fills in a form, which the library reads and answers in workers.
import type { Container, Distribution, Note } from "../generated/types";
import { Answer, centresOf } from "./answer";
import { type Asking, ask } from "./asking";
import { files } from "./calls";
import type * as Keywords from "./keywords";
import { formOf, type Sizes, type Source } from "./spelling";

export type { Container, Distribution, Note, RunRecord, Verdict } from "../generated/types";
export type { Progress } from "./asking";
export { AbortError, MissedGoalError } from "./errors";
export { InputError } from "./failure";
export type { Sizes, Source, Spheres } from "./spelling";
export { Answer };

export interface SolveOptions extends Asking, Keywords.SolveKeywords {}
export interface FitOptions extends Asking, Keywords.FitKeywords {}
export interface FillOptions extends Asking, Keywords.FillKeywords {}
export interface PourOptions extends Asking, Keywords.PourKeywords {}

/** What a text or a file holds. Nothing in it has been verified. */
export interface Reading {
  /** In the order of the text. There are none if it holds a distribution. */
  radii: Float64Array;
  /** x, y, z, x, y, z, …, if it holds a packing and its container is known. */
  centres?: Float64Array;
  distribution?: Distribution;
  container: Container;
  gap: number;
  unit?: string;
  name?: string;
  /** Every guess and conversion that was made, and all that was left out. */
  notes: readonly Note[];
}

/** Finds the lowest or least container for these spheres. */
export function solve(options: SolveOptions): Promise<Answer> {
  return ask("solve", options);
}

/** Fits these spheres into a whole container. */
export function fit(options: FitOptions): Promise<Answer> {
  return ask("fit", options);
}

/** Fills a container with as many as fit, or with a random bed of a given porosity or count. */
export function fill(options: FillOptions): Promise<Answer> {
  return ask("fill", options);
}

/** Pours spheres into a container, and gives the bed in which they come to rest. */
export function pour(options: PourOptions): Promise<Answer> {
  return ask("pour", options);
}

/** Reads radii, a size distribution or a packing from a text or a file, and checks nothing. */
export async function read(source: Sizes, keywords: Keywords.ReadKeywords = {}): Promise<Reading> {
  const { request, spheres, notes } = await files.readSource(
    await formOf("read", source, keywords),
  );
  const { radii = [], distribution, container, gap = 0, unit, name } = request;
  const centres = spheres && centresOf(spheres);
  return {
    radii: Float64Array.from(radii),
    centres,
    distribution,
    container,
    gap,
    unit,
    name,
    notes,
  };
}

/** Checks a packing, in its own container or in the keywords'. An invalid one is an `InputError`. */
export async function verify(
  packing: Source | string,
  keywords: Keywords.VerifyKeywords = {},
): Promise<Answer> {
  return new Answer(await files.readPacking(await formOf("verify", packing, keywords)), false);
}
