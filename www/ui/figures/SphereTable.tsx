import { useState } from "preact/hooks";
import type { Contacts } from "spherebox/engine";
import type { Packing } from "../../state/types";
import { Button } from "../basics/Button";
import { NumberField } from "../basics/NumberField";
import { formatCount, formatNumber } from "../format";
import { Figure } from "./Figure";

/** Only this many rows are ever in the page, however many spheres there are. */
const PAGE_ROWS = 15;
const DIGITS = 4;
const MEASURES = ["radius", "x", "y", "z"] as const;

export function SphereTable({ packing, contacts }: { packing: Packing; contacts: Contacts }) {
  const { spheres } = packing;
  const [first, setFirst] = useState(0);
  const rows = spheres.slice(first, first + PAGE_ROWS);
  const end = first + rows.length;
  const touching = (index: number) => contacts.neighbours[index]?.length ?? 0;
  return (
    <Figure
      title="The spheres"
      caption={`Rows ${formatCount(first + 1)} to ${formatCount(end)} of ${formatCount(spheres.length)}, in the input's order. The CSV has every row and digit.`}
      columns={() => ({
        id: spheres.map((_, index) => index + 1),
        ...Object.fromEntries(MEASURES.map((key) => [key, spheres.map((sphere) => sphere[key])])),
        contacts: spheres.map((_, index) => touching(index)),
        walls: contacts.walls,
      })}
    >
      <table class="sphere-table" aria-label="The spheres">
        <thead>
          <tr>
            {["row", ...MEASURES, "contacts"].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((sphere, offset) => (
            <tr key={first + offset}>
              <th scope="row">{first + offset + 1}</th>
              {MEASURES.map((key) => (
                <td key={key}>{formatNumber(sphere[key], DIGITS)}</td>
              ))}
              <td>{touching(first + offset)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {spheres.length > PAGE_ROWS && (
        <div class="sphere-table-paging">
          <NumberField
            label="From row"
            value={first + 1}
            refusal={(row) =>
              Number.isInteger(row) && row >= 1 && row <= spheres.length
                ? undefined
                : `From 1 to ${spheres.length}.`
            }
            onChange={(row) => setFirst((row ?? 1) - 1)}
          />
          <Button disabled={first === 0} onClick={() => setFirst(Math.max(0, first - PAGE_ROWS))}>
            Previous
          </Button>
          <Button disabled={end === spheres.length} onClick={() => setFirst(end)}>
            Next
          </Button>
        </div>
      )}
    </Figure>
  );
}
