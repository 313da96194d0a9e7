import { useState } from "preact/hooks";
import { solver } from "spherebox/engine";
import { radiusScale } from "../../../scene/colours";
import { at, topOf } from "../../../scene/picture";
import { Button } from "../../basics/Button";
import { SmallBox } from "../../drawing/SmallBox";
import { counted, formatNumber } from "../../format";
import { useAnswer } from "../../sequences/answer";
import { Fault } from "../../sequences/Fault";
import { SequenceRow } from "../../sequences/SequenceEditor";
import { surfaceOf } from "../../viewer/forces";
import { FIVE, FIRST_ORDER_OF_FIVE as ORDER } from "../instances";
import { Page, Word } from "../Page";
import { Touches } from "../Touches";
import { PlaceMarks, placeName } from "./PlaceMarks";
import "./Places.css";

const { length, width, radii } = FIVE;
const COLOURS = radiusScale(radii);
/** Room for the highest place of the last sphere. */
const HEADROOM = 36;

function findPlaces() {
  return solver.placesOfSequence(length, width, Float64Array.from(radii), Uint32Array.from(ORDER));
}

export function PlacesPage() {
  const { value, error } = useAnswer(findPlaces, []);
  const [turn, setTurn] = useState(0);
  const [pointed, setPointed] = useState(0);
  const turns = value?.turns ?? [];
  const places = turns[turn] ?? [];
  const [sphere, place] = [ORDER[turn], places[pointed]];
  const centres = Array.from(radii).flatMap((_, placed) => {
    const taken = turns.slice(0, turn)[ORDER.indexOf(placed)]?.[0];
    return taken?.centre ?? [Number.NaN, Number.NaN, Number.NaN];
  });
  const pile = { ...FIVE, centres, lid: sphere === undefined ? topOf({ radii, centres }) : null };

  const [lowest, next] = places.map(({ centre }) => formatNumber(centre[2]));
  const isTie = lowest === next;

  function advance(): void {
    setTurn(sphere === undefined ? 0 : turn + 1);
    setPointed(0);
  }

  return (
    <Page
      title="One sphere at a time"
      lead={
        <p>
          Here is a way to start without shaking, in a full 3D box that you can turn. Line the
          spheres up; each number is a radius. Put them in one by one. Each must rest against{" "}
          <b>three things</b>: walls, the floor or earlier spheres. Of all such places, it takes{" "}
          <b>the lowest</b>.
        </p>
      }
      figure={
        <>
          <SmallBox
            instance={FIVE}
            centres={centres}
            lid={pile.lid}
            lit={place?.touches}
            headroom={HEADROOM}
          >
            {(view) =>
              sphere !== undefined && (
                <PlaceMarks
                  {...{ view, pile, sphere, places, pointed }}
                  colour={COLOURS.css(at(radii, sphere))}
                  onPoint={setPointed}
                />
              )
            }
          </SmallBox>
          <p class="lesson-caption" aria-live="polite">
            {pile.lid !== null &&
              `All five are in, and the lid rests at ${formatNumber(pile.lid, 4)}.`}
            {place && sphere !== undefined && (
              <>
                At {placeName(pointed)} its centre is {formatNumber(place.centre[2], 3)} above the
                floor, and it touches{" "}
                <Touches touches={place.touches.map(surfaceOf)} radii={radii} />
              </>
            )}
          </p>
        </>
      }
    >
      <Fault error={error} />
      <SequenceRow radii={radii} order={ORDER} next={turn} />
      <Button disabled={!value} onClick={advance}>
        {sphere === undefined
          ? "Start again"
          : `Put sphere ${radii[sphere]} in its lowest place, A`}
      </Button>
      {places.length > 0 && (
        <div>
          <p class="muted">
            It could take {counted(places.length, "place")}. Pick one to look at it.{" "}
            {isTie
              ? "The lowest are level, so the rule takes the one on the left, at the front: A."
              : "A is the lowest."}
          </p>
          <div class="row place-list">
            {places.map(({ centre }, index) => (
              <Button
                key={index}
                small
                aria-pressed={index === pointed}
                data-testid="lesson-place"
                data-value={centre[2]}
                onClick={() => setPointed(index)}
              >
                <b>{placeName(index)}</b> {formatNumber(centre[2], 3)} high
              </Button>
            ))}
          </div>
        </div>
      )}
      <Word seen={sphere === undefined} task="Put all five spheres in.">
        <p>
          Every sphere now rests against three things, and the lid lies on top. This{" "}
          <b>whole packing</b> is called an <dfn>extreme point</dfn>.
        </p>
        <p>
          “Point” is a mathematician’s word for one complete arrangement. “Extreme” means that every
          sphere was pushed into a corner. It is not the best, nor even jammed yet.
        </p>
      </Word>
    </Page>
  );
}
