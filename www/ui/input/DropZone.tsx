import { useLayoutEffect, useState } from "preact/hooks";
import { openFiles } from "../../state/files";

/** Takes a file that is dropped or pasted anywhere on the page. Dragged text is the browser's. */
export function DropZone() {
  const [depth, setDepth] = useState(0);

  useLayoutEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onFileDrag = (
      type: `drag${"enter" | "leave" | "over"}` | "drop",
      act?: (files: File[]) => void,
    ) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        // Or the browser would leave the page to show the file.
        event.preventDefault();
        act?.([...event.dataTransfer.files]);
      };
      addEventListener(type, listener, { signal });
    };
    // A drag enters each element before it leaves the last.
    onFileDrag("dragenter", () => setDepth((depth) => depth + 1));
    onFileDrag("dragleave", () => setDepth((depth) => Math.max(0, depth - 1)));
    onFileDrag("dragover");
    onFileDrag("drop", (files) => {
      setDepth(0);
      void openFiles(files);
    });
    // Spreadsheets copy a picture of the cells along with their text, and the text is what is meant.
    const onPaste = ({ clipboardData }: ClipboardEvent) => {
      if (clipboardData?.getData("text/plain") === "") void openFiles([...clipboardData.files]);
    };
    addEventListener("paste", onPaste, { signal });
    return () => listening.abort();
  }, []);

  if (depth === 0) return null;
  return (
    <div class="input-drop">
      <p class="card">Drop a list, a table, a workbook, a packing or a mesh</p>
    </div>
  );
}
