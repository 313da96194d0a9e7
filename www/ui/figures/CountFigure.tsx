import { progress, run } from "../../state/run";
import { HeightChart } from "../charts/HeightChart";
import { Figure } from "./Figure";

/** A fill's count against time, if it came in steps. */
export function CountFigure() {
  const history = run.value?.history ?? [];
  if (history.length < 2) return null;
  const points = history.map(({ seconds, count }) => ({ seconds, height: count }));
  return (
    <Figure
      title="Spheres placed"
      caption="Each step is a packing that passed the verifier."
      columns={() => ({
        seconds: history.map((point) => point.seconds),
        count: history.map((point) => point.count),
      })}
    >
      <HeightChart
        runs={[{ label: "Count", points }]}
        until={progress.value.seconds}
        size="count"
      />
    </Figure>
  );
}
