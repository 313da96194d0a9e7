// A table's layout as the core spells it, and the changes that one click makes to it.
import type { Preview } from "spherebox/engine";

/** Each role's word in a layout, and its name in the page. */
export const ROLES = {
  unused: "unused",
  radius: "radius",
  diameter: "diameter",
  size: "size",
  area: "area",
  surface: "surface",
  volume: "volume",
  count: "count",
  x: "centre x",
  y: "centre y",
  z: "centre z",
  material: "material",
  unit: "unit",
  sample: "sample",
  lower: "lower edge",
  upper: "upper edge",
  class: "class",
  share: "share",
  "per-width": "share per width",
  passing: "cumulative finer",
  coarser: "cumulative coarser",
} as const;

/** What a click on a row's number can make of it. */
export const PARTS = {
  heading: "heading",
  read: "read",
  "left out": "left out",
  first: "first row",
  last: "last row",
} as const;

/** A table has one column of each of these groups, and of each other role. */
const GROUPS = [
  ["radius", "diameter", "size", "area", "surface", "volume", "class"],
  ["share", "per-width", "passing", "coarser"],
];

const wordsOf = (layout: string) => layout.split(" ").filter(Boolean);
const keyOf = (word: string) => word.split("=")[0] ?? "";
const without = (layout: string, keys: string[]) =>
  wordsOf(layout).filter((word) => !keys.includes(keyOf(word)));

function valueIn(layout: string, key: string): string {
  const word = wordsOf(layout).find((word) => keyOf(word) === key);
  return word?.split("=")[1] ?? "";
}

export const isAcross = (layout: string) => wordsOf(layout).includes("across");

/** Gives a column this role, which any other column loses. */
export function withRole({ layout, columns }: Preview, number: number, role: string): string {
  const rivals = GROUPS.find((group) => group.includes(role)) ?? [role];
  const own = columns.find((column) => column.number === number);
  const others = columns.filter((it) => it !== own && !rivals.includes(it.role));
  // A unit is kept from one kind of size to the next, but a share's is not a size's.
  const isSize = (word = "") => [...(GROUPS[0] ?? []), "lower", "upper"].includes(word);
  const unit = isSize(role) === isSize(own?.role) ? own?.unit : undefined;
  const roles = [...others, { number, role, unit }]
    .filter((column) => column.role !== "unused")
    .map((column) => `${column.role}=${column.number}${column.unit ? `:${column.unit}` : ""}`);
  return [...without(layout, Object.keys(ROLES)), ...roles].join(" ");
}

/** Makes a row the heading, the first or the last, or takes it in or leaves it out. */
export function withPart(layout: string, row: number, part: keyof typeof PARTS): string {
  const [from = "1", to = from] = valueIn(layout, "rows").split("-");
  let [first, last] = [Number(from) || 1, to === "" ? Infinity : Number(to)];
  const skip = new Set(valueIn(layout, "skip").split(",").filter(Boolean).map(Number));
  let head = valueIn(layout, "head");
  const heads = head.split("-").map(Number);
  if (head && row <= (heads.at(-1) ?? 0) && row >= (heads[0] ?? 0)) head = "";
  skip.delete(row);
  if (part === "heading") [head, first] = [`${row}`, row + 1];
  if (part === "first" || (part === "read" && row < first)) first = row;
  if (part === "last" || (part === "read" && row > last)) last = row;
  if (part === "left out" && row >= first && row <= last) skip.add(row);
  if (last < first) [first, last] = part === "last" ? [1, last] : [first, Infinity];
  if (head && Number(head.split("-").at(-1)) >= first) head = "";
  const words = [head && `head=${head}`, `rows=${first}-${last === Infinity ? "" : last}`];
  if (skip.size > 0) words.push(`skip=${[...skip].join(",")}`);
  return [...without(layout, ["head", "rows", "skip"]), ...words].filter(Boolean).join(" ");
}

/** The same cells the other way round. No role or row holds there, so all is chosen anew. */
export function turned(layout: string): string {
  const kept = wordsOf(layout).filter((word) => ["cut", "list"].includes(keyOf(word)));
  return [...kept, ...(isAcross(layout) ? [] : ["across"]), "head=1"].join(" ");
}
