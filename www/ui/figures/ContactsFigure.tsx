import type { Contacts } from "spherebox/engine";
import { question } from "../../state/document";
import { best } from "../../state/result";
import { Chart } from "../charts/Chart";
import { formatNumber } from "../format";
import { Figure } from "./Figure";

/** Under this mean most spheres touch nothing, and a chart is little but its bar at nought. */
const LEAST_MEAN = 1;

/** Why hardly any spheres touch, unless they have settled so. */
function looseness({ mean }: Contacts): string | undefined {
  const { certificate, run } = best.value ?? {};
  if (mean >= LEAST_MEAN || certificate || run?.stopped === "optimal") return undefined;
  return {
    lowest: "The spheres are not yet in contact. Continue goes on settling them.",
    fit: "The spheres are not yet in contact. Continue goes on settling them.",
    most: "The spheres are not in contact: a fill only has to keep them apart. Continue may fit more.",
    bed: "The spheres are not in contact: a random bed is done as soon as none overlap.",
    pour: "The spheres are not in contact: they lie apart on the floor, or the pour was stopped.",
  }[question.value];
}

export function ContactsFigure({ contacts }: { contacts: Contacts }) {
  const { histogram, mean, tolerance } = contacts;
  const counts = histogram.map((_, count) => count);
  const reason = looseness(contacts);
  const rule = `A gap under ${tolerance.toExponential()} of the smaller radius is a touch; walls are not counted.`;
  return (
    <Figure
      title="Contacts per sphere"
      caption={reason ? rule : `The mean is ${formatNumber(mean, 3)}. ${rule}`}
      columns={() => ({ contacts: counts, spheres: histogram })}
    >
      {reason ? (
        <p>{reason}</p>
      ) : (
        <Chart
          label="The number of spheres with each number of contacts"
          xLabel="Contacts"
          yLabel="Spheres"
          wholeX
          fromZero
          x={counts}
          series={[{ label: "Spheres", values: histogram, colour: "--series-1", style: "bars" }]}
        />
      )}
    </Figure>
  );
}
