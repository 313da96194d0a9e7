import type { Bulk, Published } from "spherebox/engine";
import { Chart, type Series } from "../charts/Chart";
import { formatNumber, formatPercent } from "../format";
import { Figure } from "./Figure";

const COLOURS = ["--series-2", "--text-muted", "--good"];

/** A tube's porosity beside the correlations for real beds. */
export function PublishedFigure({ bulk, published }: { bulk: Bulk; published: Published }) {
  const { ratio, ratios, correlations } = published;
  const own = ratios.map((other) => (other === ratio ? bulk.porosity : null));
  const curves = correlations.map(
    ({ source, porosity, curve }, index): Series => ({
      label: `${source}: ${formatPercent(porosity)}`,
      values: curve,
      colour: COLOURS[index] ?? "--line-strong",
      style: "line",
    }),
  );
  const label = `This bed: ${formatPercent(bulk.porosity)}`;
  return (
    <Figure
      title="Porosity against real beds"
      caption={`This tube is ${formatNumber(ratio, 3)} spheres wide. The bed is measured between its ends, and the curves are published fits to poured beds.`}
      columns={() => ({
        ratio: ratios,
        ...Object.fromEntries(correlations.map(({ source, curve }) => [source, curve])),
      })}
    >
      <Chart
        label="The porosity of this bed, and of real beds by the width of their tube"
        xLabel="Tube's diameter over the spheres'"
        yLabel="Porosity"
        x={ratios}
        series={[{ label, values: own, colour: "--series-1", style: "points" }, ...curves]}
      />
    </Figure>
  );
}
