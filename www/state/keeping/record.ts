// A piece of work, and its form in the store. Every version of that form must open for ever.
import { QUESTIONS, SIZE_NAMES } from "spherebox/engine";
import type { DocumentState, ReadingChoices } from "../document";
import type { Shown } from "../result";
import { DEFAULT_SETTINGS } from "../settings";
import { setupOf } from "../setup";
import type { Certificate, Packing, RunRecord, Sphere } from "../types";

/** The text as typed, with the best packing of it. */
export interface Work {
  id: string;
  /** Milliseconds since 1970. Missing while there is nothing worth saving. */
  savedAt?: number;
  document: DocumentState;
  best: Shown | null;
}

interface StoredPacking extends Omit<Packing, "spheres"> {
  /** Radius, x, y and z of each sphere: one array is far quicker to store than many objects. */
  spheres: ArrayLike<number>;
  run?: RunRecord;
  certificate?: Certificate;
}

export interface WorkRecord extends Omit<Work, "best"> {
  best: StoredPacking | null;
}

const NUMBERS_PER_SPHERE = 4;

export function toRecord({ best, ...rest }: Work): WorkRecord {
  if (!best) return { ...rest, best: null };
  const { packing, run, certificate } = best;
  const spheres = new Float64Array(NUMBERS_PER_SPHERE * packing.spheres.length);
  packing.spheres.forEach(({ radius, x, y, z }, index) => {
    spheres.set([radius, x, y, z], NUMBERS_PER_SPHERE * index);
  });
  return { ...rest, best: { ...packing, spheres, run, certificate } };
}

/** Whether a record has what it takes to be listed. Its packing is the verifier's to judge. */
export function isSound(record: Partial<WorkRecord> | undefined): record is WorkRecord {
  const { radii, name, ...rest } = record?.document ?? {};
  const { question, shape, periodic, placed, random, ...typed } = setupOf(rest);
  const best = record?.best;
  return (
    [radii, name, ...Object.values(typed)].every((text) => typeof text === "string") &&
    typeof random === "boolean" &&
    QUESTIONS.includes(question) &&
    Object.hasOwn(SIZE_NAMES, shape) &&
    (!placed || Array.isArray(placed.spheres)) &&
    (!best || [best.height, best.spheres?.length].every(Number.isFinite))
  );
}

export function sphereCount({ spheres }: StoredPacking): number {
  return Math.floor(spheres.length / NUMBERS_PER_SPHERE);
}

/** The packing is still to be verified. */
export function fromRecord({ id, savedAt, document, best }: WorkRecord): Work {
  return { id, savedAt, document: upToDate(document), best: best && toShown(best) };
}

/** Whatever is newer than the record takes its default: version 1 had only the paper's box. */
export function upToDate(document: DocumentState): DocumentState {
  const settings = { ...DEFAULT_SETTINGS, ...document.settings };
  return { ...document, ...setupOf(document), settings, reading: readingOf(document) };
}

/** Version 1, which had no question, took bare radii to be in the unit of the base. */
function readingOf({ question, length, width, reading }: DocumentState): ReadingChoices {
  const units = [length, width].map((side) => /[\p{L}"㎜㎝㎛]+$/u.exec(side?.trim() ?? "")?.[0]);
  const givenUnit = question ? undefined : units.find(Boolean);
  return givenUnit ? { ...reading, givenUnit } : reading;
}

function toShown(stored: StoredPacking): Shown {
  const { run, certificate, ...sizes } = stored;
  const spheres = Array.from({ length: sphereCount(stored) }, (_, index): Sphere => {
    const at = (offset: number) => stored.spheres[NUMBERS_PER_SPHERE * index + offset] ?? NaN;
    return { radius: at(0), x: at(1), y: at(2), z: at(3) };
  });
  return { packing: { ...sizes, spheres }, origin: "saved", run, certificate };
}
