// JavaScript's values, spelt as the library's keywords take them. It reads and checks them itself.
import type { FormInput, FormValue } from "../generated/types";
import { Answer, dataOf } from "./answer";
import { InputError } from "./failure";
import { KEYWORDS } from "./keywords";

/** Centres as x, y, z, x, y, z, …, with a radius for each or one for all. */
export interface Spheres {
  centres: ArrayLike<number>;
  radii: ArrayLike<number> | number;
}

/** A file's contents, or a packing. */
export type Source = Uint8Array | ArrayBuffer | Blob | Answer | Spheres;
/** Radii as numbers, a text such as `"3x2.1, 6x1.5"`, or a file or a packing that holds them. */
export type Sizes = ArrayLike<number> | string | Source;
export type Pairs = Iterable<readonly number[]> | Record<number, number> | string;

type Keyword = (typeof KEYWORDS)[string];

/** The form of a call. A keyword that is undefined or null was not given. */
export async function formOf(call: string, sizes: unknown, given: object): Promise<FormInput> {
  const entries: Promise<[string, FormValue]>[] = [];
  const values: [Keyword, unknown][] = [];
  for (const [identifier, value] of Object.entries(given)) {
    const keyword = Object.hasOwn(KEYWORDS, identifier) ? KEYWORDS[identifier] : undefined;
    if (!keyword) throw new InputError(`there is no --${identifier}`);
    if (value === undefined || value === null) continue;
    if (!keyword.in.includes(call)) refuse(keyword, `it is not for ${call}`);
    // Beside saying what the sizes are, these two may hold them.
    const holdsSizes = ["radii", "diameters"].includes(identifier) && typeof value !== "boolean";
    if (holdsSizes && sizes !== undefined) refuse(keyword, "the sizes were given twice");
    if (holdsSizes) sizes = value;
    values.push([keyword, holdsSizes || value]);
  }
  // Nothing is awaited before all is copied, since the caller may go on to change its arrays.
  const spelt = sizes === undefined ? undefined : sizesOf(sizes);
  for (const [keyword, value] of values) {
    for (const each of valuesOf(keyword, value)) {
      entries.push(Promise.resolve(each).then((ready) => [keyword.name, ready]));
    }
  }
  return { sizes: await spelt, entries: await Promise.all(entries) };
}

function refuse({ name }: Keyword, cause: string): never {
  throw new InputError(`--${name}: ${cause}`, name);
}

type Pending = FormValue | Promise<FormValue>;

/** What the flag would be given, once for each time that it would stand on a command line. */
function valuesOf(keyword: Keyword, value: unknown): Pending[] {
  const { shape, isRepeated } = keyword;
  if (isRepeated && Array.isArray(value) && !value.some((each) => typeof each === "number")) {
    return value.flatMap((each) => valuesOf(keyword, each));
  }
  if (shape === "File") {
    return [sourceOf(value) ?? refuse(keyword, "it takes a file's bytes, an answer or spheres")];
  }
  if (typeof value === "string") return [{ text: value }];
  if (shape === "Switch" && typeof value === "boolean") return value ? [{ text: "1" }] : [];
  if (shape === "Group") return [{ text: joined(keyword, ",", value) }];
  if (shape === "Pairs" && typeof value === "object") {
    // An object lists its whole-number keys first, whatever order they were written in.
    const rows = (table: object) => Object.entries(table).map(([key, of]) => [Number(key), of]);
    const pairs = isMany(value) ? [...value] : rows(value as object).sort(([a], [b]) => a - b);
    return [{ text: pairs.map((pair) => joined(keyword, ":", pair)).join(",") }];
  }
  return [{ text: digits(keyword, value) }];
}

function joined(keyword: Keyword, mark: string, values: unknown): string {
  return (isMany(values) ? [...values] : [values]).map((each) => digits(keyword, each)).join(mark);
}

function digits(keyword: Keyword, value: unknown): string {
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  return refuse(keyword, `it cannot take this ${Array.isArray(value) ? "array" : typeof value}`);
}

function isMany(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

function sizesOf(sizes: unknown): Pending {
  if (typeof sizes === "string") return { text: sizes };
  return sourceOf(sizes) ?? { numbers: numbersOf(sizes, "sizes") };
}

function numbersOf(values: unknown, name: string): number[] {
  const isList = isMany(values) || (Object(values) === values && "length" in Object(values));
  const numbers = isList ? Array.from(values as ArrayLike<unknown>) : [undefined];
  if (numbers.every((each) => typeof each === "number")) return numbers;
  throw new InputError(`the ${name} must be one row of numbers`);
}

function sourceOf(value: unknown): Pending | undefined {
  const file = (name: string, bytes: ArrayBuffer | Uint8Array) => ({
    file: { name, bytes: new Uint8Array(bytes) },
  });
  if (value instanceof Uint8Array || value instanceof ArrayBuffer) return file("the bytes", value);
  if (value instanceof Blob) {
    return value.arrayBuffer().then((bytes) => file((value as File).name ?? "the bytes", bytes));
  }
  if (value instanceof Answer) {
    const { packing, request } = dataOf(value);
    if (!packing) throw new InputError(`there is no packing. ${value.summary.join("; ")}`);
    return { packing: { packing, unit: request.unit } };
  }
  if (typeof value !== "object" || value === null || !("centres" in value)) return undefined;
  return file("the arrays", new TextEncoder().encode(tableOf(value as Spheres)));
}

/** Centres and radii as the table that the CSV export is. */
function tableOf({ centres, radii }: Spheres): string {
  const points = numbersOf(centres, "centres");
  const count = Math.ceil(points.length / 3);
  const sizes = typeof radii === "number" ? Array(count).fill(radii) : numbersOf(radii, "radii");
  if (points.length !== 3 * sizes.length) {
    throw new InputError(`${sizes.length} radii need 3 coordinates each, not ${points.length}`);
  }
  const rows = sizes.map((radius, index) => [radius, ...points.slice(3 * index, 3 * index + 3)]);
  return `radius,x,y,z\n${rows.join("\n")}\n`;
}
