import type { ComponentChildren } from "preact";

interface ExcerptProps {
  label: string;
  rows: string[][];
  headings?: ComponentChildren[];
}

/** The first rows of a user's table. */
export function Excerpt({ label, rows, headings }: ExcerptProps) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it.
    <section class="input-table" aria-label={label} tabIndex={0}>
      <table>
        {headings && (
          <thead>
            <tr>
              {headings.map((heading, column) => (
                <th key={column} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
