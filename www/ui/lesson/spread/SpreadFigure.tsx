import { clamp } from "../../../scene/picture";
import { Drawing, dragging } from "../../drawing/Drawing";
import { formatNumber } from "../../format";
import { chiOf, type Figures } from "./samples";
import "./Spread.css";

export interface Column extends Figures {
  name: string;
  heights: readonly number[];
  stretch?: (sigma: number) => void;
}

interface SpreadFigureProps {
  columns: readonly Column[];
  /** The name of the line that lies τ spreads under the average. Without it, the lowest is marked. */
  score?: string;
}

const AXIS = { least: 54, most: 69, ticks: [56, 58, 60, 62, 64, 66, 68] };
const MARGIN = { top: 34, bottom: 12, left: 50 };
/** The share of a column's width that its dots take, if that leaves room for its labels. */
const DOTS_SHARE = 0.55;
const LABEL_PIXELS = 96;
/** A label moves down to stay this far under the average's. */
const LINE_PIXELS = 16;
const DOT_PIXELS = [3, 7] as const;
const MOST_COLUMN_PIXELS = 380;

/** Each sample's heights as dots in a column, which a drag stretches. */
export function SpreadFigure({ columns, score }: SpreadFigureProps) {
  const lowestOfAll = Math.min(...columns.flatMap(({ heights }) => heights));
  return (
    <Drawing label="The heights of two samples, as dots. Lower is better." class="drawing-held">
      {({ width, height }) => {
        const scale = (height - MARGIN.top - MARGIN.bottom) / (AXIS.most - AXIS.least);
        const level = (value: number) => MARGIN.top + scale * (AXIS.most - value);
        const room = Math.min(MOST_COLUMN_PIXELS, (width - MARGIN.left) / columns.length);
        const left = (width + MARGIN.left - room * columns.length) / 2;
        const across = Math.min(DOTS_SHARE * room, room - LABEL_PIXELS);
        const dot = clamp(across / 18, ...DOT_PIXELS);
        return (
          <>
            <text class="drawing-muted" x={left - 26} y={16}>
              height
            </text>
            {AXIS.ticks.map((tick) => (
              <g key={tick} transform={`translate(${left} ${level(tick)})`}>
                <line class="spread-grid" x1={-8} x2={room * columns.length - 8} />
                <text class="drawing-muted" x={-26}>
                  {tick}
                </text>
              </g>
            ))}
            {columns.map((column, index) => {
              const { name, heights, mean, sigma } = column;
              const lowest = Math.min(...heights);
              const note = (value: number, kind: string, text: string) => (
                <g class={`spread-${kind}`} transform={`translate(0 ${level(value)})`}>
                  <line x2={across} />
                  <text
                    x={across + 10}
                    y={kind === "mean" ? 0 : Math.max(0, LINE_PIXELS + level(mean) - level(value))}
                  >
                    {text}
                  </text>
                </g>
              );
              return (
                <g
                  key={name}
                  class="spread-column"
                  data-side={index}
                  transform={`translate(${left + index * room} 0)`}
                  {...dragging((_, y) => column.stretch?.(Math.abs(y - level(mean)) / scale))}
                >
                  <rect width={room} height={height} fill="transparent" />
                  <text class="spread-name" x={(across + LABEL_PIXELS / 2) / 2} y={16}>
                    Sample {name}
                  </text>
                  <rect
                    class="spread-band"
                    y={level(mean + sigma)}
                    width={across}
                    height={2 * scale * sigma}
                  />
                  {note(mean, "mean", `average ${formatNumber(mean, 3)}`)}
                  {score
                    ? note(chiOf(column), "chi", `${score} ${chiOf(column).toFixed(1)}`)
                    : note(lowest, "lowest", `lowest ${lowest.toFixed(1)}`)}
                  {heights.map((value, draw) => (
                    <circle
                      key={draw}
                      data-winner={value === lowestOfAll}
                      cx={(across * (draw + 0.5)) / heights.length}
                      cy={level(value)}
                      r={value === lowest ? 1.5 * dot : dot}
                    />
                  ))}
                </g>
              );
            })}
          </>
        );
      }}
    </Drawing>
  );
}
