import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { at } from "../../../scene/picture";
import { unit } from "../../../state/reading";
import { Button } from "../../basics/Button";
import { formatNumber, formatPercent } from "../../format";
import { leader } from "../../race/verdict";
import { type Rival, type Tried, useRival } from "../../sequences/attempt";
import { Fault } from "../../sequences/Fault";
import { asGiven, sortedBy } from "../../sequences/order";
import { Scores } from "../../sequences/Scores";
import { SequenceEditor } from "../../sequences/SequenceEditor";
import { surfaceOf } from "../../viewer/forces";
import { Viewer } from "../../viewer/Viewer";
import { TEN } from "../instances";
import { OwnSpheres, own, ownKey, seed } from "../own";
import { Page } from "../Page";
import { usePlayback } from "../playback";
import { type LessonInstance, lessonInstance } from "../sample";
import { Touches } from "../Touches";
import { Transport } from "../Transport";
import { useTries } from "../tries";

const FEW = lessonInstance(TEN);
const MILLISECONDS = { placing: 900, settling: 140 };

function standing(lowest: number | undefined, { best, running, error }: Rival): string {
  if (error) return error;
  if (running || !best) return "The search is at work…";
  if (lowest === undefined) return "Change the order to make your first try.";
  const { height } = best.packing;
  const ahead = leader(lowest, height);
  if (ahead === null) return "You are level with the search.";
  if (ahead === 0) return `You beat the search by ${formatPercent(1 - lowest / height, 2)}!`;
  return `Your best is ${formatPercent(lowest / height - 1, 2)} higher. Can you beat the search?`;
}

/** Every picture from the first sphere going in to the local minimum. */
function filmOf({ order, touches, built, frames, settled }: Tried) {
  const placing = order.map((sphere, turn) => {
    const centres = Float64Array.from(built.centres);
    for (const later of order.slice(turn + 1)) centres.fill(Number.NaN, 3 * later, 3 * later + 3);
    const spotlight = { sphere, touches: touches[sphere]?.map(surfaceOf) ?? [] };
    return { centres, height: null, spotlight, where: `${turn + 1} of ${order.length} placed` };
  });
  const stage = (where: string) => (snapshot: Tried["built"]) => ({
    ...snapshot,
    spotlight: null,
    where,
  });
  const pushing = frames.map(stage("Soft, and sliding"));
  return [...placing, stage("Extreme point")(built), ...pushing, stage("Local minimum")(settled)];
}

function YourTurn({
  instance,
  children,
}: {
  instance: LessonInstance;
  children: ComponentChildren;
}) {
  const { radii } = instance;
  const { order, setOrder, attempt, error, lowest, scores } = useTries(instance, asGiven(radii));
  const rival = useRival(instance, seed.value);
  const film = useMemo(() => (attempt ? filmOf(attempt) : []), [attempt]);
  const playback = usePlayback({
    last: Math.max(0, film.length - 1),
    complete: true,
    milliseconds: (position) => MILLISECONDS[position <= radii.length ? "placing" : "settling"],
  });
  // A new order shows its end at once.
  useLayoutEffect(() => playback.seek(Number.POSITIVE_INFINITY), [attempt]);
  const still = film[playback.position];
  const sorter = (name: string, key: (sphere: number) => number) => (
    <Button small onClick={() => setOrder(sortedBy(order, key))}>
      {name}
    </Button>
  );

  return (
    <Page
      title="Your turn"
      lead={
        <p>
          {instance.allEqual
            ? "These spheres are all alike, so every order gives the same packing."
            : "Can you find a better sequence by hand than DNS does with the paper’s larger samples? A hint: start with the largest first, then move a few small ones early."}
        </p>
      }
      figure={
        <>
          <div class="viewer-frame">
            <Viewer
              problem={instance}
              centres={still?.centres ?? null}
              lid={still?.height ?? null}
              headroom={attempt?.built.height}
              spotlight={still?.spotlight}
              certificate={playback.ended ? attempt?.certificate : null}
              unit={unit.value}
            />
          </div>
          {still?.spotlight && (
            <p class="lesson-caption" aria-live={playback.playing ? "off" : "polite"}>
              Sphere {formatNumber(at(radii, still.spotlight.sphere), 3)} touches{" "}
              <Touches touches={still.spotlight.touches} radii={radii} />
            </p>
          )}
        </>
      }
    >
      {children}
      <Fault error={error} />
      <SequenceEditor radii={radii} order={order} onChange={setOrder} />
      <div class="row">
        {sorter("Largest first", (sphere) => -at(radii, sphere))}
        {sorter("Smallest first", (sphere) => at(radii, sphere))}
        {sorter("Shuffle", Math.random)}
      </div>
      <Scores
        scores={[
          ...scores,
          { id: "lesson-rival", name: "DNS", height: rival.best?.packing.height },
        ]}
      />
      <p role="status">{standing(lowest, rival)}</p>
      <Transport playback={playback} where={still?.where ?? ""} />
    </Page>
  );
}

export function YourTurnPage() {
  const [isOwn, setOwn] = useState(true);
  return (
    <YourTurn key={isOwn ? ownKey.value : ""} instance={isOwn ? own.value : FEW}>
      {isOwn && <OwnSpheres />}
      <div class="row">
        <Button small onClick={() => setOwn(!isOwn)}>
          {isOwn ? "Take the lesson’s ten instead" : "Back to your spheres"}
        </Button>
      </div>
    </YourTurn>
  );
}
