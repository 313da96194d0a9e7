// The view's part of the address: `view=race`, or `view=lesson-3b` for a place within a view.
// It stands after the link, if there is one, so that the link's check still holds.
import { batch } from "@preact/signals";
import { place, VIEWS, type View, view } from "./view";

const VIEW_FIELD = /^view(=|$)/i;
const DISPLAY_FIELD = /^(view|embed|present)(=|$)/i;

function fields(): string[] {
  return location.hash.slice(1).split("&").filter(Boolean);
}

function addressWith(all: string[]): string {
  return location.href.replace(/#.*/s, "") + (all.length > 0 ? `#${all.join("&")}` : "");
}

function viewFields(name: View, within: string): string[] {
  return name === "box" ? [] : [`view=${within ? `${name}-${within}` : name}`];
}

/** The view and the place that a value of `view` names, if it is a known view. */
export function readView(value: string | null | undefined): [View, string] | undefined {
  const [name, ...within] = (value ?? "").toLowerCase().split("-");
  const known = VIEWS.find((other) => other === name);
  return known && [known, within.join("-")];
}

/** The fragment, unless it only says how to show whatever work the page holds. */
export function linkInAddress(): string {
  return fields().every((field) => DISPLAY_FIELD.test(field)) ? "" : location.hash.slice(1);
}

export function addressWithoutLink(): string {
  return addressWith(viewFields(view.peek(), place.peek()));
}

/** Opens a view on the same work, as a new entry of the history. */
export function goTo(name: View, within = ""): void {
  if (name === view.peek() && within === place.peek()) return;
  const kept = fields().filter((field) => !VIEW_FIELD.test(field));
  history.pushState(history.state, "", addressWith([...kept, ...viewFields(name, within)]));
  batch(() => {
    view.value = name;
    place.value = within;
  });
}
