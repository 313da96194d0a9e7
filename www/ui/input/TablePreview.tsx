import { useEffect, useRef } from "preact/hooks";
import type { Preview } from "spherebox/engine";
import { readingChoices, sourceOf } from "../../state/document";
import { chooseReading } from "../../state/editing";
import { Button } from "../basics/Button";
import { isAcross, PARTS, ROLES, turned, withPart, withRole } from "./layout";
import "./TablePreview.css";

/** A layout stands for the choices that led to it. Marks and units are not its to say. */
function choose(layout: string): void {
  const chosen = readingChoices.peek();
  const { comma, point, space, unit, sharesBy } = chosen;
  const kept = Object.entries({ comma, point, space, unit, sharesBy });
  chooseReading({ ...sourceOf(chosen), ...Object.fromEntries(kept), layout });
}

function Options({ names }: { names: Record<string, string> }) {
  return Object.entries(names).map(([word, name]) => (
    <option key={word} value={word}>
      {name}
    </option>
  ));
}

/** The table as it was read, with each column's role above it and the rows left out greyed. */
export function TablePreview({ table }: { table: Preview }) {
  const { layout, columns, rows } = table;
  const scroller = useRef<HTMLElement>(null);
  const start = rows.find(({ part }) => part !== "left out")?.number;
  // An instrument's settings may fill the box, so it opens one row above the table itself.
  useEffect(() => {
    const box = scroller.current;
    const top = box?.querySelector<HTMLElement>("tbody tr:not([data-part='left out'])");
    const heading = box?.querySelector("thead")?.offsetHeight ?? 0;
    if (box && top) box.scrollTop = top.offsetTop - top.offsetHeight - heading;
  }, [start]);

  return (
    <div class="table-preview">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
      <section class="input-table" aria-label="The table as it is read" tabIndex={0} ref={scroller}>
        <table>
          <thead>
            <tr>
              <td />
              {columns.map(({ number, heading, role }) => (
                <th key={number} scope="col" data-role={role}>
                  <select
                    aria-label={`Role of column ${heading || number}`}
                    value={role}
                    onChange={({ currentTarget }) =>
                      choose(withRole(table, number, currentTarget.value))
                    }
                  >
                    <Options names={ROLES} />
                  </select>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ number, part, cells }, index) => (
              <tr
                key={number}
                data-part={part}
                data-follows-gap={
                  part === "read" && (rows[index - 1]?.number ?? number) + 1 < number
                }
              >
                <th scope="row">
                  <span>{number}</span>
                  <select
                    aria-label={`Row ${number}`}
                    value={part}
                    onChange={({ currentTarget }) =>
                      choose(withPart(layout, number, currentTarget.value as keyof typeof PARTS))
                    }
                  >
                    <Options names={PARTS} />
                  </select>
                </th>
                {cells.map((cell, column) => (
                  <td key={columns[column]?.number} data-role={columns[column]?.role}>
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <Button variant="quiet" small onClick={() => choose(turned(layout))}>
        {isAcross(layout) ? "Read down the columns" : "Read along the rows"}
      </Button>
    </div>
  );
}
