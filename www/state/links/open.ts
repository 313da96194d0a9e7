// What the address puts on the page: a link, or the work that belongs to that place in the history.
import { effect } from "@preact/signals";
import { core, coreCount, describeFailure, type OpenedRequest } from "spherebox/engine";
import { linkInAddress, readView } from "../address";
import { currentDocument, type DocumentState, documentOf, radiiText, settings } from "../document";
import {
  beginWork,
  entryId,
  findWork,
  heldWork,
  keepWork,
  resumeWork,
  returnToWork,
} from "../keeping/keeper";
import type { Work } from "../keeping/record";
import * as store from "../keeping/store";
import { dismiss, notify } from "../notices";
import { show } from "../result";
import { clearRun, pack, status } from "../run";
import { embedded, place, presenting, VIEWS, view } from "../view";
import { consentQuestion } from "./consent";

const NOTICES = { failure: "link", notes: "link-notes", consent: "link-run", typed: "link-typed" };
/** The page appears after this long even if the store has not answered. */
const STORE_PATIENCE_MILLISECONDS = 1500;

/** Counts arrivals, so that a slow one can tell that the address has moved on. */
let arrivals = 0;
/** The document that the last link gave, which nobody typed. */
let linked: DocumentState | undefined;

/** Fills the page from its address, now and whenever that changes. Resolves when it can be drawn. */
export async function followAddress(firstVisit: Partial<DocumentState>): Promise<void> {
  keepWork();
  // Back, Forward, a pasted link and a clicked one all fire this.
  addEventListener("popstate", () => void arrive(entryId()));
  effect(() => {
    if (status.value !== "running") return;
    dismiss(NOTICES.consent);
    dismiss(NOTICES.failure);
  });
  effect(() => {
    if (currentDocument.value !== linked) dismiss(NOTICES.consent);
  });

  const id = entryId();
  // Under a link the form starts empty: an example in it could be taken for what the link holds.
  beginWork(linkInAddress() ? {} : firstVisit);
  if (linkInAddress()) return void arrive(id);
  display(id);
  const untouched = heldWork();
  const resume = async () => {
    const work = (id && (await findWork(id))) || (await store.loadNewest());
    if (work && heldWork() === untouched && !linkInAddress()) void resumeWork(work);
  };
  const patience = new Promise((resolve) => setTimeout(resolve, STORE_PATIENCE_MILLISECONDS));
  await Promise.race([resume(), patience]);
}

/** Opens a link anew, even the one that is open already. */
export function openLink(link: string): Promise<void> {
  if (link !== location.hash) history.pushState(null, "", link);
  return arrive(undefined);
}

async function arrive(id: string | undefined): Promise<void> {
  const arrival = ++arrivals;
  const link = linkInAddress();
  for (const key of Object.values(NOTICES)) dismiss(key);
  display(id);
  if (!embedded.peek()) void store.prepare();
  if (id && id === heldWork()?.id) return;

  const work = id && !embedded.peek() ? await findWork(id) : undefined;
  if (arrival !== arrivals) return;
  // An edit takes the link out of the address, so work under a link holds only that link's result.
  if (work && (work.best || !link)) return resumeWork(work);
  if (!link) return;

  const opened = await core.readLink(link).catch(describeFailure);
  if (arrival !== arrivals) return;
  if (typeof opened === "string") refuse(opened);
  else accept(opened);
}

/** These keys are read ahead of the core, so that the first paint has the right layout. */
function display(id: string | undefined): void {
  const keys = new URLSearchParams(location.hash.slice(1).toLowerCase());
  const isOn = (key: string) => ["", "1", "true"].includes(keys.get(key) ?? "0");
  embedded.value = isOn("embed");
  if (isOn("present")) presenting.value = true;
  // A new link leaves the figures open, and Back shuts them.
  const usual = !id && view.peek() === "figures" ? "figures" : "box";
  [view.value, place.value] = readView(keys.get("view")) ?? [usual, ""];
}

function refuse(message: string): void {
  notify({ key: NOTICES.failure, kind: "error", text: message });
  if (!radiiText.peek()) clearRun("The link did not open.");
}

function accept(opened: OpenedRequest): void {
  const replaced = heldWork();
  const { request, packing, notes } = opened;
  beginWork(documentOf(opened));
  if (replaced) offerTypedText(replaced);
  linked = currentDocument.peek();

  if (opened.view && !readView(opened.view)) {
    notes.push(`The link's view is unknown. The views are ${VIEWS.join(", ")}.`);
  }
  if (notes.length > 0) notify({ key: NOTICES.notes, kind: "warning", text: notes.join(" ") });

  if (packing) show({ packing, origin: "link" });
  else if (view.peek() === "box" || view.peek() === "figures")
    startOrAsk(request.radii?.length ?? 0);
}

function offerTypedText(work: Work): void {
  if (!work.savedAt || work.best || work.document === linked || embedded.peek()) return;
  notify({
    key: NOTICES.typed,
    kind: "info",
    text: "What you had typed is kept.",
    action: { label: "Bring it back", run: () => void returnToWork(work) },
  });
}

function startOrAsk(spheres: number): void {
  const question = consentQuestion(settings.peek(), spheres, coreCount());
  if (!question) {
    void pack();
    return;
  }
  const action = { label: "Run it", run: () => void pack() };
  notify({ key: NOTICES.consent, kind: "warning", text: question, action });
}
