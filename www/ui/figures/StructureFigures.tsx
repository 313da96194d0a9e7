import type { Container, Statistics } from "spherebox/engine";
import { unit } from "../../state/reading";
import { Chart, type Series } from "../charts/Chart";
import { formatPercent } from "../format";
import { Figure } from "./Figure";
import { PublishedFigure } from "./PublishedFigure";

function level(label: string, value: number, x: readonly number[]): Series {
  return { label, values: x.map(() => value), colour: "--line-strong", style: "dashed" };
}

function inUnit(label: string): string {
  return unit.value ? `${label} (${unit.value})` : label;
}

interface StructureProps {
  statistics: Statistics;
  container: Container;
}

/** How the spheres lie: how the density varies, and whether there is order. */
export function StructureFigures({ statistics, container }: StructureProps) {
  const { density, porosity, profile, wall, correlation, bulk, published } = statistics;
  const shape = container.shape ?? "box";
  const hasFloor = shape !== "ball" && !container.periodic?.includes("z");
  const { heights, densities } = profile;
  const { separations, values, pairs } = correlation;
  return (
    <>
      {bulk && published && <PublishedFigure bulk={bulk} published={published} />}
      {wall && (
        <Figure
          title="Porosity by distance from the wall"
          caption="At the wall all is empty. Each dip is a ring of spheres, and the rings fade inwards."
          columns={() => ({
            distance: wall.distances,
            porosity: wall.porosities,
            ...(published && { "de Klerk": published.wall }),
          })}
        >
          <Chart
            label="The porosity of each shell, from the curved wall to the middle"
            xLabel={inUnit("Distance from the wall")}
            yLabel="Porosity"
            fromZero
            x={wall.distances}
            series={[
              { label: "A shell", values: wall.porosities, colour: "--series-1", style: "line" },
              level(`The whole ${shape}`, porosity, wall.distances),
              ...(published
                ? [
                    {
                      label: "de Klerk (2003)",
                      values: published.wall,
                      colour: "--series-2",
                      style: "dashed",
                    } as const,
                  ]
                : []),
            ]}
          />
        </Figure>
      )}
      <Figure
        title="Density by height"
        caption={`The spheres fill ${formatPercent(density)} of the ${shape}. Waves are layers.`}
        columns={() => ({ height: heights, density: densities })}
      >
        <Chart
          label="The density of each level slice, from the bottom to the top"
          xLabel={inUnit(hasFloor ? "Height above the floor" : "Height")}
          yLabel="Density"
          fromZero
          x={heights}
          series={[
            { label: "A level slice", values: densities, colour: "--series-1", style: "line" },
            level(`The whole ${shape}`, density, heights),
          ]}
        />
      </Figure>
      <Figure
        title="Pair correlation"
        caption="How common each distance is, against chance. The peak at 1 is spheres that touch; sharp peaks beyond it mean a crystal."
        columns={() => ({ separation: separations, pairs, g: values })}
      >
        <Chart
          label="The pair correlation against the separation of two spheres"
          xLabel="Distance of centres over the sum of radii"
          yLabel="g"
          fromZero
          x={separations}
          series={[
            { label: "These spheres", values, colour: "--series-1", style: "line" },
            level("Placed at random", 1, separations),
          ]}
        />
      </Figure>
    </>
  );
}
