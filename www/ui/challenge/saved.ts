// What a challenge keeps in the browser: a student's name and orders, and a teacher's pasted text.
import { useEffect, useState } from "preact/hooks";
import type { Problem } from "spherebox/engine";
import { notify } from "../../state/notices";
import { embedded } from "../../state/view";
import { tagOf } from "./code";

const REFUSED =
  "This browser does not let the page save the challenge, so a reload will lose what you did.";

function read(key: string): string {
  try {
    return embedded.peek() ? "" : (localStorage.getItem(key) ?? "");
  } catch {
    return "";
  }
}

function write(key: string, text: string): void {
  try {
    if (!embedded.peek()) localStorage.setItem(key, text);
  } catch {
    notify({ kind: "warning", text: REFUSED });
  }
}

/** A text that outlasts a reload, and follows what other tabs make of it. Its key must never change. */
export function useSaved(instance: Problem, field: "name" | "order" | "best" | "codes") {
  const key = `spherebox-challenge-1/${tagOf(instance).join(".")}/${field}`;
  const [text, setText] = useState(() => read(key));
  useEffect(() => {
    const follow = (event: StorageEvent) => event.key === key && setText(read(key));
    addEventListener("storage", follow);
    return () => removeEventListener("storage", follow);
  }, [key]);
  const save = (next: string): void => {
    setText(next);
    write(key, next);
  };
  return [text, save] as const;
}
