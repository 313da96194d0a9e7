import type { OtherReading, Preview } from "spherebox/engine";
import { readingChoices } from "../../state/document";
import { chooseReading } from "../../state/editing";
import { Button } from "../basics/Button";
import { Excerpt } from "./Excerpt";

interface ColumnPickerProps {
  table: Preview;
  alternatives: OtherReading[];
}

/** A table that does not say where its sizes are, with a button over each column. */
export function ColumnPicker({ table: { headings, rows }, alternatives }: ColumnPickerProps) {
  const width = Math.max(headings.length, ...rows.map((cells) => cells.length));
  const buttons = Array.from({ length: width }, (_, index) => {
    const column = `${index + 1}`;
    // The core knows whether a column has areas, or lengths across a particle.
    const offer = alternatives.find(({ options }) => options.column === column && !options.counts);
    const choice = offer?.options ?? { ...readingChoices.value, column };
    return (
      <Button key={column} small title={offer?.label} onClick={() => chooseReading({ ...choice })}>
        {headings[index] || `Column ${column}`}
      </Button>
    );
  });
  return <Excerpt label="Columns to choose the sizes from" headings={buttons} rows={rows} />;
}
