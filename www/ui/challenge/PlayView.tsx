import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Problem } from "spherebox/engine";
import { goTo } from "../../state/address";
import { Button } from "../basics/Button";
import { Field } from "../basics/Field";
import { SmallBox } from "../drawing/SmallBox";
import { formatPercent } from "../format";
import { leader } from "../race/verdict";
import { useAnswer } from "../sequences/answer";
import { tryOrder, useAttempt } from "../sequences/attempt";
import { Fault } from "../sequences/Fault";
import { asGiven, type Order } from "../sequences/order";
import { Scores } from "../sequences/Scores";
import { SequenceEditor } from "../sequences/SequenceEditor";
import { CopyField } from "./CopyField";
import { cleanName, LONGEST_NAME, writeCode } from "./code";
import { useSaved } from "./saved";
import { useAddress, useMark } from "./terms";

/** The picture keeps its scale for any lid up to this many times the mark. */
const HEADROOM = 1.2;

/** A saved order, or null if there is none or it is no order of these spheres. */
function useSavedOrder(instance: Problem, field: "order" | "best") {
  const [text, save] = useSaved(instance, field);
  const order = useMemo((): Order | null => {
    const spheres = text.split(",").map(Number);
    const sorted = spheres.toSorted((one, other) => one - other);
    return `${sorted}` === `${asGiven(instance.radii)}` ? spheres : null;
  }, [text]);
  return [order, (next: Order) => save(`${next}`)] as const;
}

function standing(best: number | undefined, mark: number | undefined): string {
  if (best === undefined || mark === undefined) return "Change the order to make your first try.";
  const ahead = leader(best, mark);
  if (ahead === null) return "Your best is level with the mark.";
  if (ahead === 0) return `You beat the mark by ${formatPercent(1 - best / mark, 2)}!`;
  return `Your best is ${formatPercent(best / mark - 1, 2)} above the mark.`;
}

function HandIn({ instance, order }: { instance: Problem; order: Order | undefined }) {
  const [name, setName] = useSaved(instance, "name");
  const address = useAddress(instance).value;
  const code = order && cleanName(name) && writeCode(instance, { name, order });
  return (
    <>
      <h3>Hand in your best</h3>
      <Field
        label="Your name"
        hint={code ? undefined : "Make a try and give your name, and your code appears here."}
      >
        {(control) => (
          <input
            {...control}
            type="text"
            autocomplete="name"
            maxLength={LONGEST_NAME}
            value={name}
            onInput={(event) => setName(event.currentTarget.value)}
          />
        )}
      </Field>
      {code && <CopyField label="Your code" text={code} />}
      {code && address && <CopyField label="Or as a link" text={`${address}&view=board-${code}`} />}
      {code && (
        <p class="muted">Send either to your teacher. If you get lower, send the new one.</p>
      )}
    </>
  );
}

/** The student's view: an order to change, with its box always in sight. */
export function PlayView({ instance }: { instance: Problem }) {
  const given = useMemo(() => asGiven(instance.radii), []);
  const [made, setMade] = useSavedOrder(instance, "order");
  const [bestOrder, setBestOrder] = useSavedOrder(instance, "best");
  const order = made ?? given;
  const { value: attempt, error } = useAttempt(instance, order);
  // Only the order is kept, and its height is worked out again.
  const best = useAnswer(async () => bestOrder && tryOrder(instance, bestOrder), [bestOrder]);
  const mark = useMark(instance);
  const [height, lowest] = [attempt?.settled.height, best.value?.settled.height];
  const isBestKnown = (best.value?.order ?? null) === bestOrder;

  useLayoutEffect(() => {
    if (!attempt || attempt.order === given || !isBestKnown) return;
    if (attempt.settled.height < (lowest ?? Number.POSITIVE_INFINITY)) setBestOrder(attempt.order);
  }, [attempt, best.value]);

  return (
    <section class="challenge-play">
      <div class="challenge-task">
        <h2>Find the order with the lowest box</h2>
        <Scores
          scores={[
            { id: "challenge-height", name: "This order", height },
            { id: "challenge-best", name: "Your best", height: lowest, missing: "no try yet" },
            { id: "challenge-mark", name: "Mark to beat", height: mark.value },
          ]}
        />
      </div>
      <div class="challenge-box">
        {attempt && (
          <SmallBox
            instance={instance}
            centres={attempt.settled.centres}
            lid={attempt.settled.height}
            headroom={Math.max(attempt.settled.height, HEADROOM * (mark.value ?? 0))}
          />
        )}
      </div>
      <div class="challenge-controls stack">
        <Fault error={error ?? best.error ?? mark.error} />
        <p role="status">{standing(lowest, mark.value)}</p>
        <SequenceEditor radii={instance.radii} order={order} onChange={setMade} />
        <div class="row">
          <Button
            small
            disabled={!bestOrder || `${bestOrder}` === `${order}`}
            onClick={() => bestOrder && setMade(bestOrder)}
          >
            Back to my best
          </Button>
          <Button small variant="quiet" onClick={() => goTo("lesson", "2")}>
            How does an order become a box?
          </Button>
        </div>
        <HandIn instance={instance} order={best.value?.order} />
      </div>
    </section>
  );
}
