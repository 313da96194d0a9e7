// The link last asked for, and how far it has got.
import { signal } from "@preact/signals";
import { describeFailure } from "spherebox/engine";
import { type LinkKind, makeLink } from "../../state/links/make";
import { copy } from "./clipboard";

/** Mail and chat programs are known to cut links that are longer. */
const LONGEST_FOR_MAIL = 2000;

interface Shared {
  kind: LinkKind;
  link?: string;
  isCopied?: boolean;
  /** Why there is no link. */
  failure?: string;
  /** Whether the file should go in the link's place. */
  needsFile?: boolean;
}

export const shared = signal<Shared>({ kind: "problem" });

/** Makes a link and copies it. Call it within a click. */
export async function share(kind: LinkKind): Promise<void> {
  const asked: Shared = { kind };
  shared.value = asked;
  let needsFile = false;
  const making = makeLink(kind).then((link) => {
    needsFile = !link || link.length > LONGEST_FOR_MAIL;
    if (link) return link;
    throw new Error("This is too much for a link: browsers would not open it.");
  });
  const copying = copy(making);
  const made = await making.then(
    (link) => ({ link }),
    (error) => ({ failure: describeFailure(error) }),
  );
  if (shared.peek() !== asked) return;
  // Shown before it is copied, because a browser may ask for leave to copy and wait.
  const ready = { kind, needsFile, ...made };
  shared.value = ready;
  const isCopied = await copying;
  if (shared.peek() === ready) shared.value = { ...ready, isCopied };
}
