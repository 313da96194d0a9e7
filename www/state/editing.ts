// What follows when the user changes the fields: by typing, from a file, or by generating radii.
import { batch, effect } from "@preact/signals";
import { containerOf, type OpenedRequest } from "spherebox/engine";
import {
  currentDocument,
  documentOf,
  instanceName,
  loadDocument,
  type ReadingChoices,
  radiiText,
  readingChoices,
  setup,
} from "./document";
import { dismiss, notices, notify } from "./notices";
import { lastRead, type Read, readFields, task, unit } from "./reading";
import { best, show } from "./result";
import { status } from "./run";
import { containerFields, isFill, type Setup } from "./setup";

export const RADII_NOTICE = "replaced-radii";

export function typeRadii(text: string): void {
  const before = lastRead.peek();
  batch(() => {
    // A choice belongs to the text that it was made for.
    if (isReplacement(radiiText.peek(), text)) readingChoices.value = {};
    radiiText.value = text;
    instanceName.value = "";
  });
  void readFields().then((read) => adopt(read, before));
}

export function changeSetup(change: Partial<Setup>): void {
  setup.value = { ...setup.peek(), ...change };
  void readFields().then(showOpened);
}

/** Goes back to the lowest walled box. The other fields keep their text. */
export function askPaperQuestion(): void {
  changeSetup({
    question: "lowest",
    shape: "box",
    periodic: undefined,
    gap: "",
    random: false,
    rod: "",
    obstacle: "",
  });
}

/** Makes the best packing the start of a fill of its own container. */
export function addToBest(): void {
  const placed = best.peek()?.packing;
  if (!placed) return;
  // The sizes get their unit, so that they stay as they are beside radii in another.
  const asked = setup.peek().question === "lowest" ? undefined : task.peek()?.container;
  changeSetup({
    ...containerFields(asked ?? containerOf(placed), placed.gap ?? 0, unit.peek()),
    question: "most",
    placed: { ...placed, unit: unit.peek() },
  });
}

export function chooseReading(choices: ReadingChoices): void {
  const made = Object.entries(choices).filter(([, value]) => value !== undefined);
  const before = lastRead.peek();
  readingChoices.value = Object.fromEntries(made);
  // A text that was waiting for this choice may give its container only now.
  void readFields().then((read) => adopt(read, before));
}

/** Puts other radii in the field, and offers the old ones back. */
export function replaceRadii(text: string, message: string, reading: ReadingChoices = {}): void {
  const replaced = currentDocument.peek();
  batch(() => {
    // As a text field keeps them, so that an error's place is the same in both.
    radiiText.value = text.replace(/\r\n?/g, "\n");
    readingChoices.value = reading;
    instanceName.value = "";
  });
  const action = { label: "Undo", run: () => loadDocument(replaced) };
  notify({ key: RADII_NOTICE, kind: "info", text: message, action });
  void readFields().then((read) => adopt(read, null));
}

/** The core's causes start in lower case and have no full stop, to suit the command line. */
export function asSentence(cause: string): string {
  return cause.charAt(0).toUpperCase() + cause.slice(1) + (/[.?]$/.test(cause) ? "" : ".");
}

/** Whether most of the old text is gone, so that choices made for it mean nothing now. */
function isReplacement(old: string, text: string): boolean {
  const half = Math.floor(old.length / 2);
  const keepsEnd = text.endsWith(old.slice(half + 1)) && half + 1 < old.length;
  return !(text.startsWith(old.slice(0, half)) || keepsEnd) || text === "";
}

/** Takes over the name and the container that the text itself gives, when they are new. */
function adopt(read: Read, before: Read | null): void {
  const { sizes, own: held, file } = read.problem;
  if (file) openRequestFile(file);
  if (!held) return;
  batch(() => {
    if (held.name) instanceName.value = held.name;
    const own = ownFields(read);
    const earlier = before && ownFields(before);
    const news = Object.entries(own).filter(
      ([key, text]) => text !== earlier?.[key as keyof Setup],
    );
    // A packing is there to be seen, and a fill would take only its sizes.
    const isHidden =
      sizes?.hasCentres && !before?.problem.sizes?.hasCentres && isFill(setup.peek());
    if (isHidden) news.push(["question", "lowest"]);
    if (news.length === 0) return;
    const periodic = own.shape ? own.periodic : setup.peek().periodic;
    setup.value = { ...setup.peek(), ...Object.fromEntries(news), periodic };
  });
  void readFields().then(showOpened);
}

/** It fills every field, as its link would. The offer to undo stays. */
function openRequestFile(file: OpenedRequest): void {
  const undo = notices.peek().find(({ key }) => key === RADII_NOTICE);
  loadDocument(documentOf(file));
  if (undo) notify(undo);
  if (file.notes.length > 0) notify({ kind: "warning", text: file.notes.join(" ") });
  if (file.packing) show({ packing: file.packing, origin: "file" });
}

function ownFields({ problem }: Read): Partial<Setup> {
  if (!problem.own) return {};
  const fields = containerFields(problem.own.container, problem.own.gap ?? 0);
  const { shape, gap, ...rest } = fields;
  const namesContainer = shape !== "box" || Object.values(rest).some(Boolean);
  return namesContainer ? fields : gap ? { gap } : {};
}

/** Shows the packing that the text holds, unless a run has taken over. */
export function showOpened({ problem: { opened } }: Read): void {
  if (!opened || status.peek() !== "idle") return;
  const { packing, run, violation, offenders } = opened;
  const invalid = violation === undefined ? undefined : { message: violation, offenders };
  show({ packing, origin: "file", run, invalid });
}

// The offer to undo is for the text that a file or Generate put in, and for no later one.
effect(() => {
  void radiiText.value;
  dismiss(RADII_NOTICE);
});
