import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { setup } from "../../state/document";
import { changeSetup } from "../../state/editing";
import { unit } from "../../state/reading";
import { askedSizes } from "../../state/setup";
import { Button } from "../basics/Button";
import { Field } from "../basics/Field";
import { BetterBase } from "./BetterBase";
import { SetupField } from "./SetupField";
import { CONTAINERS, containerChoice } from "./words";
import "./Question.css";

function choose(name: string): void {
  const chosen = CONTAINERS.find((one) => one.name === name);
  if (chosen) changeSetup({ shape: chosen.shape, periodic: chosen.periodic });
}

/** The shape, and only the sizes that it and the question take. A gap waits to be asked for. */
export function ContainerFields() {
  const current = setup.value;
  const row = useRef<HTMLDivElement>(null);
  const [wantsGap, setWantsGap] = useState(false);
  // Once shown the field stays, or emptying it would take it from under the caret.
  const hadGap = useRef(false);
  hadGap.current ||= wantsGap || current.gap !== "" || current.question === "bed";
  useLayoutEffect(() => {
    if (wantsGap) row.current?.querySelector("input")?.focus();
  }, [wantsGap]);

  const choice = containerChoice(current);
  const sizes = askedSizes(current);
  const gapButton = (
    <Button variant="quiet" small onClick={() => setWantsGap(true)}>
      Add a gap
    </Button>
  );
  return (
    <>
      <div ref={row} class="columns question-container">
        <Field label="Container" aside={!hadGap.current && gapButton}>
          {(control) => (
            <select
              {...control}
              value={choice?.name}
              onChange={(event) => choose(event.currentTarget.value)}
            >
              {CONTAINERS.map(({ name }) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          )}
        </Field>
        {hadGap.current && <SetupField name="gap" unit={unit.value} placeholder="0: they touch" />}
      </div>
      {choice?.hint && <p class="muted">{choice.hint}</p>}
      {sizes.length > 0 && (
        <div class="columns">
          {sizes.map((name) => (
            <SetupField key={name} name={name} unit={unit.value} />
          ))}
        </div>
      )}
      <BetterBase />
    </>
  );
}
