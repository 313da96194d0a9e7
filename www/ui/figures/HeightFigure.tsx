import { useState } from "preact/hooks";
import { bound, bounds } from "../../state/judgement";
import { unit } from "../../state/reading";
import { progress, run } from "../../state/run";
import { Button } from "../basics/Button";
import { HeightChart } from "../charts/HeightChart";
import { record } from "../results/record";
import { sizeName } from "../results/sentences";
import { Figure } from "./Figure";

/** A close-up keeps the heights within this share of the best, where a long search does its work. */
const CLOSE_UP = 0.05;

export function HeightFigure() {
  const points = run.value?.history ?? [];
  const [isClose, setClose] = useState(false);
  const lowest = points.at(-1)?.height;
  if (lowest === undefined) return null;
  const isInView = (height = 0) => !isClose || Math.abs(height / lowest - 1) <= CLOSE_UP;
  const title = `Best ${sizeName.value}`;
  const published = record.value;
  return (
    <Figure
      title={title}
      tool={
        <Button variant="quiet" small aria-pressed={isClose} onClick={() => setClose(!isClose)}>
          Close up
        </Button>
      }
      caption={
        <>
          {bounds.value?.argument && `The bound: ${bounds.value.argument.toLowerCase()}`}
          {published && (
            <>
              {" The record: "}
              <a href={published.address} target="_blank" rel="noreferrer">
                {published.credit}
              </a>
              .
            </>
          )}
        </>
      }
      columns={() => ({
        seconds: points.map((point) => point.seconds),
        [sizeName.value]: points.map((point) => point.height),
      })}
    >
      <HeightChart
        runs={[{ label: title, points: points.filter((point) => isInView(point.height)) }]}
        size={sizeName.value}
        until={progress.value.seconds}
        bound={isInView(bound.value?.height) ? bound.value?.height : undefined}
        record={published?.height}
        unit={unit.value}
      />
    </Figure>
  );
}
