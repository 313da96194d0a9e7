// Sets uPlot up in the page's colours and type.
import uPlot from "uplot";
import { token } from "../../state/theme";
import { formatNumber } from "../format";

export interface Series {
  label: string;
  values: readonly (number | null)[];
  /** The name of a design token, such as `--series-1`. */
  colour: string;
  style: "line" | "steps" | "bars" | "dashed" | "points";
}

export interface Axes {
  xLabel: string;
  yLabel: string;
  /** Marks only whole numbers along x. */
  wholeX?: boolean;
  fromZero?: boolean;
}

const WHOLE_STEPS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 10_000, 100_000];
const TICK_DIGITS = 7;
/** Room left above and below the figures, as a share of their range. */
const MARGIN = 0.08;
const BAR_SHARE = 0.8;
const POINT_SIZE = 11;
const WIDEST_BAR = 40;
/** Room on each side of whole numbers, so that the outer bars are not cut. */
const WHOLE_MARGIN = 0.6;
/** The width of a digit, as a share of the font's size. */
const DIGIT_WIDTH = 0.6;

function drawing({ colour, style }: Series): uPlot.Series {
  const stroke = token(colour);
  const line = { stroke, width: 2, spanGaps: true, points: { show: false } };
  switch (style) {
    case "line":
      return line;
    case "dashed":
      return { ...line, width: 1.5, dash: [6, 5] };
    case "points":
      return { stroke, paths: () => null, points: { show: true, size: POINT_SIZE, fill: stroke } };
    case "steps":
      return { ...line, paths: uPlot.paths.stepped?.({ align: 1 }) };
    case "bars": {
      const paths = uPlot.paths.bars?.({ size: [BAR_SHARE, WIDEST_BAR] });
      return { ...line, width: 0, fill: stroke, paths };
    }
  }
}

function axis(label: string, fontSize: number): uPlot.Axis {
  const font = `${fontSize}px ${token("--font")}`;
  return {
    label,
    font,
    labelFont: font,
    labelSize: 1.5 * fontSize,
    stroke: token("--text-muted"),
    grid: { stroke: token("--line"), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => formatNumber(tick, TICK_DIGITS)),
  };
}

function paddedRange(least: number, most: number, fromZero?: boolean): uPlot.Range.MinMax {
  const margin = MARGIN * (most - least || Math.abs(most) || 1);
  return [fromZero ? 0 : least - margin, most + margin];
}

export function createPlot(
  holder: HTMLElement,
  { xLabel, yLabel, wholeX, fromZero }: Axes,
  series: readonly Series[],
  data: uPlot.AlignedData,
): uPlot {
  const fontSize = Number.parseFloat(getComputedStyle(holder).fontSize);
  const widestTick = (ticks: string[] | null) =>
    fontSize * (1 + DIGIT_WIDTH * Math.max(2, ...(ticks ?? []).map((tick) => tick.length)));
  const options: uPlot.Options = {
    width: holder.clientWidth,
    height: holder.clientHeight,
    legend: { show: false },
    cursor: { show: false },
    padding: [fontSize / 2, fontSize, 0, 0],
    scales: {
      x: {
        time: false,
        range: wholeX ? (_, least, most) => [least - WHOLE_MARGIN, most + WHOLE_MARGIN] : undefined,
      },
      y: { range: (_, least, most) => paddedRange(least, most, fromZero) },
    },
    axes: [
      { ...axis(xLabel, fontSize), size: 1.7 * fontSize, ...(wholeX && { incrs: WHOLE_STEPS }) },
      { ...axis(yLabel, fontSize), size: (_, ticks) => widestTick(ticks), space: 2 * fontSize },
    ],
    series: [{}, ...series.map(drawing)],
  };
  return new uPlot(options, data, holder);
}
