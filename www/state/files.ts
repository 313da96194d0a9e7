// Files that are chosen, dropped or pasted. Each becomes text in the radii field, or else is a mesh.
import { signal } from "@preact/signals";
import { describeFailure, files, type Sheet } from "spherebox/engine";
import { asSentence, RADII_NOTICE, replaceRadii } from "./editing";
import { notify } from "./notices";

/** One byte past the core's limit is enough for it to refuse a file. */
const MOST_BYTES_READ = 16_000_001;

/** A workbook with numbers in several sheets, until one is chosen. */
export const waitingWorkbook = signal<{ fileName: string; sheets: Sheet[] } | null>(null);

export async function openFiles(given: readonly File[]): Promise<void> {
  const [file] = given;
  if (!file) return;
  if (given.length > 1) return refuse("Open one file at a time.");
  const fileName = file.name;
  try {
    const bytes = new Uint8Array(await file.slice(0, MOST_BYTES_READ).arrayBuffer());
    if (/\.(stl|obj)$/i.test(fileName) || (await files.isMesh(bytes))) {
      return await (await import("./meshes")).openMesh(file);
    }
    const decoded = await files.decodeFile(bytes);
    if (decoded) {
      const message = `Opened “${fileName}”. ${decoded.note ?? ""}`.trim();
      return replaceRadii(decoded.text, message, { fileName });
    }
    const { sheets } = await files.openWorkbook(bytes);
    if (sheets[0] && sheets.length === 1) openSheet(fileName, sheets[0]);
    else waitingWorkbook.value = { fileName, sheets };
  } catch (error) {
    refuse(`“${fileName}” was not opened. ${asSentence(describeFailure(error))}`);
  }
}

export function openSheet(fileName: string, { name, text, note }: Sheet): void {
  waitingWorkbook.value = null;
  const message = `Opened the sheet “${name}” of “${fileName}”. ${note ?? ""}`.trim();
  replaceRadii(text, message, { fileName, sheet: name });
}

function refuse(text: string): void {
  notify({ key: RADII_NOTICE, kind: "error", text });
}
