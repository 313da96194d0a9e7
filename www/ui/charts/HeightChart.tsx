import { capitalised } from "../format";
import { Chart, type Series } from "./Chart";

interface HeightChartProps {
  /** Each run's improvements, in order of time. */
  runs: readonly { label: string; points: readonly { seconds: number; height: number }[] }[];
  /** Where the lines end. */
  until: number;
  bound?: number;
  record?: number;
  unit?: string;
  /** What is plotted, where that is not a height. */
  size?: string;
}

/** The height that stood at each of `times`. */
function heightsAt(times: number[], points: HeightChartProps["runs"][0]["points"]) {
  let next = 0;
  return times.map((time) => {
    while ((points[next]?.seconds ?? Number.POSITIVE_INFINITY) <= time) next += 1;
    return points[next - 1]?.height ?? null;
  });
}

export function HeightChart(props: HeightChartProps) {
  const { runs, until, bound, record, unit, size = "height" } = props;
  const moments = runs.flatMap((run) => run.points.map((point) => point.seconds));
  const times = [...new Set([0, ...moments, until])].sort((first, second) => first - second);
  const series = runs.map<Series>(({ label, points }, index) => ({
    label,
    values: heightsAt(times, points),
    colour: `--series-${index + 1}`,
    style: "steps",
  }));
  const levels = [
    ["Published record", record, "--series-3"],
    ["Lower bound", bound, "--line-strong"],
  ] as const;
  for (const [label, level, colour] of levels) {
    if (level) series.push({ label, values: times.map(() => level), colour, style: "dashed" });
  }
  return (
    <Chart
      label={`The best ${size} against time`}
      xLabel="Seconds"
      yLabel={capitalised(unit ? `${size} (${unit})` : size)}
      x={times}
      series={series}
    />
  );
}
