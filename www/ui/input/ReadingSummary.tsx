import { useId, useMemo } from "preact/hooks";
import type { Sizes, SizesRead } from "spherebox/engine";
import { readingChoices, setup } from "../../state/document";
import { chooseReading } from "../../state/editing";
import { lastRead, unit } from "../../state/reading";
import { isFill } from "../../state/setup";
import { lazy } from "../basics/lazy";
import { counted, formatNumber, withUnit } from "../format";
import { BINS, histogramOf } from "./histogram";

const TablePreview = lazy(async () => (await import("./TablePreview")).TablePreview);
const GradingSummary = lazy(async () => (await import("./GradingSummary")).GradingSummary);

const SIZES = { radii: "radius", diameters: "diameter" } as const satisfies Record<Sizes, string>;
/** A bin with one sphere among thousands still shows. */
const LOWEST_BAR = 0.08;

function mixWords(radii: number[]): string {
  const sizes = new Set(radii).size;
  return sizes === 1 ? "One size" : `A mix of ${counted(sizes, "size")}`;
}

function Spread({ radii, column }: SizesRead) {
  const { smallest, largest, counts, isLogarithmic } = useMemo(() => histogramOf(radii), [radii]);
  const range = [...new Set([smallest, largest])]
    .map((radius) => formatNumber(radius))
    .join(" to ");
  const tallest = Math.max(...counts);
  const bars = counts.map((count, bin) => {
    const height = count && Math.max(LOWEST_BAR, count / tallest);
    return `M${bin + 0.1} 1v${-height}h0.8v${height}z`;
  });
  const label = `Histogram of the sizes${isLogarithmic ? ", on a logarithmic scale" : ""}`;
  return (
    <div class="input-spread">
      <p data-testid="reading">
        <strong>{isFill(setup.value) ? mixWords(radii) : counted(radii.length, "sphere")}</strong>{" "}
        <span class="muted">radius {withUnit(range, unit.value)}</span>{" "}
        {column && <span class="muted">from column “{column}”</span>}
      </p>
      <svg role="img" viewBox={`0 0 ${BINS} 1`} preserveAspectRatio="none">
        <title>{label}</title>
        <path d={bars.join("")} />
      </svg>
    </div>
  );
}

/** What the text was understood to hold, over the table that it was read from. */
export function ReadingSummary() {
  const { sizes, distribution, table } = lastRead.value?.problem ?? {};
  const isTable = table !== undefined && table.rows.length > 0;
  return (
    <>
      {distribution ? (
        <GradingSummary distribution={distribution} />
      ) : (
        (sizes || !isTable) && <Spheres />
      )}
      {isTable && <TablePreview table={table} />}
    </>
  );
}

/** The spheres' count and sizes, and whether their numbers are radii or diameters. */
function Spheres() {
  const id = useId();
  const { sizes, table } = lastRead.value?.problem ?? {};
  const takenAs = readingChoices.value.sizes ?? sizes?.takenAs ?? "radii";
  const isEquivalent =
    readingChoices.value.equivalent !== undefined ||
    table?.columns.some(({ role }) => ["area", "surface", "volume"].includes(role));
  return (
    <div class="input-summary">
      {sizes && <Spread {...sizes} />}
      <div class="input-switch" role="radiogroup" aria-labelledby={id} hidden={isEquivalent}>
        <span id={id} class="muted">
          Each number is a
        </span>
        {Object.entries(SIZES).map(([value, word]) => (
          <label key={value}>
            <input
              type="radio"
              name={id}
              checked={takenAs === value}
              onChange={() => chooseReading({ ...readingChoices.peek(), sizes: value })}
            />
            {word}
          </label>
        ))}
      </div>
    </div>
  );
}
