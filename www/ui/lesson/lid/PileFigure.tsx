import { useState } from "preact/hooks";
import { radiusScale } from "../../../scene/colours";
import { at, pointAt } from "../../../scene/picture";
import { Ball } from "../../drawing/Ball";
import { Drawing, dragging, onArrows, type Size } from "../../drawing/Drawing";
import { formatNumber } from "../../format";
import { LOWEST_LID, OPEN_LID, type Pile, TRAY } from "./pile";
import { Forces, type Front, Overlaps } from "./Strain";

const COLOURS = radiusScale(TRAY.radii);
const MARGIN = { top: 46, side: 62, bottom: 14 };
const GRIP = { width: 104, height: 28, lid: 8 };
/** How far one press of an arrow key takes the lid or a sphere. */
const KEY_MOVE = 5;

function frontIn({ width, height }: Size): Front & { left: number; floor: number } {
  const across = (width - 2 * MARGIN.side) / TRAY.length;
  const scale = Math.min(across, (height - MARGIN.top - MARGIN.bottom) / OPEN_LID);
  const left = (width - scale * TRAY.length) / 2;
  const floor = (height + MARGIN.top - MARGIN.bottom + scale * OPEN_LID) / 2;
  return { scale, left, floor, place: ([x, , z]) => [left + scale * x, floor - scale * z] };
}

/** The tray from the front, with a lid and spheres to drag. */
export function PileFigure({ pile }: { pile: Pile }) {
  const { centres, height: lid, dents } = pile.frame.value;
  const certificate = pile.jam.value?.certificate;
  const arrangement = { ...TRAY, centres: centres.flat(), lid };
  const [picked, setPicked] = useState(0);
  const release = () => pile.release();
  const releaseArrow = (event: KeyboardEvent) => event.key.startsWith("Arrow") && release();

  const pullPicked = onArrows((right, up) => {
    const [x, , z] = pointAt(arrangement.centres, picked);
    pile.moveSphere(picked, x + KEY_MOVE * right, z + KEY_MOVE * up);
  });

  return (
    <Drawing label="Ten spheres under a lid" role="group" class="drawing-held">
      {(size) => {
        const front = frontIn(size);
        const { scale, left, floor } = front;
        const right = left + scale * TRAY.length;
        const level = (height: number): number => floor - scale * height;
        const top = level(OPEN_LID);
        return (
          <>
            <path class="pile-walls" d={`M${left} ${top}V${floor}H${right}V${top}`} />
            {/* biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: the role passes the arrow keys on. */}
            <g
              class="pile-spheres"
              role="application"
              tabindex={0}
              aria-label="The spheres. The arrow keys pull one, and N picks the next."
              onKeyDown={(event) => {
                if (event.key === "n") setPicked((picked + 1) % centres.length);
                pullPicked(event);
              }}
              onKeyUp={releaseArrow}
            >
              {centres.map((centre, sphere) => {
                const [x, y] = front.place(centre);
                const radius = at(TRAY.radii, sphere);
                const pull = (toX: number, toY: number) =>
                  pile.moveSphere(sphere, (toX - left) / scale, (floor - toY) / scale);
                return (
                  <g key={sphere} data-picked={sphere === picked} {...dragging(pull, release)}>
                    <Ball x={x} y={y} radius={scale * radius} colour={COLOURS.css(radius)} />
                  </g>
                );
              })}
            </g>
            <Overlaps pile={arrangement} dents={dents} front={front} />
            {pile.minima.value.length > 0 && (
              <text
                class="drawing-muted"
                x={left - 24}
                y={level(Math.max(...pile.minima.value)) - 14}
              >
                jams
              </text>
            )}
            {pile.minima.value.map((height) => (
              <path key={height} class="pile-mark" d={`M${left - 22} ${level(height)}h18`} />
            ))}
            <g
              class="pile-lid"
              role="slider"
              tabindex={0}
              aria-label="The lid"
              aria-orientation="vertical"
              aria-valuemin={LOWEST_LID}
              aria-valuemax={OPEN_LID}
              aria-valuenow={Number(lid.toFixed(1))}
              transform={`translate(${(left + right) / 2} ${level(lid) - GRIP.lid})`}
              onKeyDown={onArrows((across, up) => pile.moveLid(lid + KEY_MOVE * (across + up)))}
              onKeyUp={releaseArrow}
              {...dragging(
                (_, y) => pile.moveLid((floor - y - GRIP.lid - GRIP.height / 2) / scale),
                release,
              )}
            >
              <rect x={(left - right) / 2} width={right - left} height={GRIP.lid} />
              <rect
                x={-GRIP.width / 2}
                y={-GRIP.height}
                width={GRIP.width}
                height={GRIP.height + GRIP.lid}
                rx={8}
              />
              <text y={2 - GRIP.height / 2}>↕ Drag me</text>
            </g>
            <text class="drawing-height" x={right + 8} y={level(lid)}>
              {formatNumber(lid, certificate ? 4 : 3)}
            </text>

            {certificate && <Forces pile={arrangement} certificate={certificate} front={front} />}
          </>
        );
      }}
    </Drawing>
  );
}
