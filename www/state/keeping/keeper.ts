// Saves the work on the page as it changes, and ties it to the tab's place in its history.
//
// A page writes only to records that it made itself. Work that it found in the store is copied at
// the first change, so two tabs never write to one record.
import { batch, effect, untracked } from "@preact/signals";
import { describeFailure, isBetter, scoreOf, solver } from "spherebox/engine";
import { addressWithoutLink, linkInAddress } from "../address";
import { currentDocument, type DocumentState, isSameInput, loadDocument } from "../document";
import { showOpened } from "../editing";
import { notify } from "../notices";
import { readFields } from "../reading";
import { best, lastShown, type Shown, show } from "../result";
import { clearRun, status } from "../run";
import { embedded } from "../view";
import type { Work } from "./record";
import * as store from "./store";

/** A run improves many times a second, and a large packing is slow to store. */
const RUN_SAVE_MILLISECONDS = 2000;

/** What this page has shown, oldest first, so that Back works where nothing can be stored. */
const visited = new Map<string, Work>();
const ownIds = new Set<string>();
let held: Work | undefined;
/** The held work's packing, while the verifier has it. */
let unverified: Shown | null = null;
let pendingSave: ReturnType<typeof setTimeout> | undefined;

export function heldWork(): Work | undefined {
  return held;
}

/** The id of the work that belongs to the current entry of the history. */
export function entryId(): string | undefined {
  const id: unknown = history.state?.work;
  return typeof id === "string" ? id : undefined;
}

export async function findWork(id: string): Promise<Work | undefined> {
  return visited.get(id) ?? store.load(id);
}

/** Puts a document on the page as new work. It is saved once it is changed or packed. */
export function beginWork(document: Parameters<typeof loadDocument>[0]): void {
  replaceWork({ id: freshId(), best: null }, document);
}

/** Puts earlier work back on the page: its text at once, and its packing once verified. */
export async function resumeWork(work: Work): Promise<void> {
  const saved: Shown | null = work.best && { ...work.best, origin: "saved" };
  replaceWork({ ...work, best: saved }, work.document);
  // Someone else's invalid packing is saved only as its text.
  if (!saved) return showOpened(await readFields());
  try {
    await solver.checkPacking(saved.packing);
    if (unverified === saved) show(saved);
  } catch (error) {
    const text = `The saved packing is not shown. ${describeFailure(error)}`;
    notify({ kind: "warning", text });
  }
}

/** Resumes work as a new entry of the history, so that Back returns to what it replaces. */
export function returnToWork(work: Work): Promise<void> {
  history.pushState(null, "", addressWithoutLink());
  return resumeWork(work);
}

/** Empties the store. What is on the page stays, and is saved again only if it changes. */
export function forgetSavedWork(): Promise<void> {
  flush();
  visited.clear();
  if (held) hold({ ...held, savedAt: undefined });
  return store.clear();
}

export function keepWork(): void {
  effect(() => {
    const [document, result, state] = [currentDocument.value, best.value, status.value];
    untracked(() => follow(document, result, state === "running"));
  });
  addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", () => {
    flush();
    if (!document.hidden) void restock();
  });
}

function replaceWork(
  work: Omit<Work, "document">,
  document: Parameters<typeof loadDocument>[0],
): void {
  flush();
  batch(() => {
    clearRun();
    lastShown.value = null;
    loadDocument(document);
    unverified = work.best;
    hold({ ...work, document: currentDocument.peek() });
  });
  history.replaceState({ work: work.id }, "");
}

function follow(document: DocumentState, result: Shown | null, isRunning: boolean): void {
  if (!held || embedded.peek()) return;
  const isEdited = document !== held.document;
  if (result || isRunning || !isSameInput(document, held.document)) unverified = null;
  const next = result ?? unverified;
  if (isEdited || next !== held.best) {
    // Earlier entries of the history may hold the link too, under another view.
    const leavesLink = isEdited && linkInAddress() !== "";
    const isNew = !ownIds.has(held.id) || leavesLink || wouldLoseResult(held, document, next);
    if (isNew) flush();
    const id = isNew ? freshId() : held.id;
    hold({ id, savedAt: Date.now(), document, best: next });
    // After an edit, a link in the address would tell of other work than the page shows.
    if (leavesLink) history.replaceState({ work: id }, "", addressWithoutLink());
    else if (entryId() !== id && isNew) history.replaceState({ work: id }, "");
    pendingSave ??= setTimeout(flush, RUN_SAVE_MILLISECONDS);
  }
  if (isEdited || !isRunning) flush();
}

/** Such a result stays in its own record, as a recent run. */
function wouldLoseResult(work: Work, document: DocumentState, result: Shown | null): boolean {
  if (!work.best) return false;
  const score = ({ packing }: Pick<Shown, "packing">) => scoreOf(packing, document.shape);
  const isAsGood = result !== null && !isBetter(score(work.best), score(result));
  return !isAsGood || !isSameInput(document, work.document);
}

function hold(work: Work): void {
  held = work;
  visited.delete(work.id);
  visited.set(work.id, work);
  for (const id of [...visited.keys()].slice(0, -store.MOST_KEPT)) visited.delete(id);
}

function flush(): void {
  if (pendingSave === undefined) return;
  clearTimeout(pendingSave);
  pendingSave = undefined;
  if (held) void store.save(held);
}

/** While this tab was hidden, another one's runs may have pushed its work out of the store. */
async function restock(): Promise<void> {
  const work = held;
  if (!work?.savedAt || !(await store.isMissing(work.id)) || work !== held) return;
  await store.save({ ...work, savedAt: Date.now() });
}

/** Not `randomUUID`, which a page served over plain http lacks. */
function freshId(): string {
  const id = crypto.getRandomValues(new Uint32Array(3)).join("-");
  ownIds.add(id);
  return id;
}
