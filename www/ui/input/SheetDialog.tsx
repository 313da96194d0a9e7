import type { Sheet } from "spherebox/engine";
import { openSheet, waitingWorkbook } from "../../state/files";
import { Button } from "../basics/Button";
import { Dialog } from "../basics/Dialog";
import { Excerpt } from "./Excerpt";

const ROWS_SHOWN = 4;
const COLUMNS_SHOWN = 8;

function topOf(text: string): string[][] {
  const lines = text.replace(/^\n+/, "").split(/\n+/, ROWS_SHOWN);
  return lines.map((line) => line.split("\t", COLUMNS_SHOWN));
}

function close(): void {
  waitingWorkbook.value = null;
}

export function SheetDialog({ fileName, sheets }: { fileName: string; sheets: Sheet[] }) {
  return (
    <Dialog title="Choose a sheet" onClose={close}>
      <p class="muted">“{fileName}” has numbers in several sheets.</p>
      {sheets.map((sheet) => (
        <div key={sheet.number} class="input-sheet">
          <Button onClick={() => openSheet(fileName, sheet)}>
            Open “{sheet.name}”{sheet.isHidden && " (hidden)"}
          </Button>
          <Excerpt label={`The top of “${sheet.name}”`} rows={topOf(sheet.text)} />
        </div>
      ))}
    </Dialog>
  );
}
