import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { isPaperBox, setup } from "../../state/document";
import { changeSetup } from "../../state/editing";
import { unit } from "../../state/reading";
import { askedLimits, askedSizes } from "../../state/setup";
import { hasOwnWall } from "../../state/walls";
import { Button } from "../basics/Button";
import { Field } from "../basics/Field";
import { lazy } from "../basics/lazy";
import { BetterBase } from "./BetterBase";
import { SetupField } from "./SetupField";
import { CONTAINERS, containerChoice } from "./words";
import "./Question.css";

const VesselFields = lazy(async () => (await import("./walls/VesselFields")).VesselFields);
const MeshFields = lazy(async () => (await import("./walls/MeshFields")).MeshFields);
const SolidFields = lazy(async () => (await import("./walls/SolidFields")).SolidFields);

function choose(name: string): void {
  const chosen = CONTAINERS.find((one) => one.name === name);
  if (!chosen) return;
  // A carton has no size to fit or to fill.
  const question = chosen.shape === "carton" ? "lowest" : setup.peek().question;
  changeSetup({ question, shape: chosen.shape, periodic: chosen.periodic });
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

  const [wantsSolids, setWantsSolids] = useState(false);
  const hadSolids = useRef(false);
  hadSolids.current ||= wantsSolids || current.rod !== "" || current.obstacle !== "";
  const removeSolids = () => {
    hadSolids.current = false;
    setWantsSolids(false);
    changeSetup({ rod: "", obstacle: "" });
  };
  // The first screen stays as it is, and offers them once anything else is asked for.
  const canHaveSolids = current.shape !== "carton" && (!isPaperBox.value || hadGap.current);

  const choice = containerChoice(current);
  const sizes = askedSizes(current);
  const limits = askedLimits(current);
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
      {current.shape === "vessel" && <VesselFields />}
      {current.shape === "mesh" && <MeshFields />}
      {sizes.length > 0 && (
        <div class="columns">
          {sizes.map((name) => (
            <SetupField
              key={name}
              name={name}
              unit={unit.value}
              placeholder={hasOwnWall(current.shape) ? "all of it" : undefined}
            />
          ))}
        </div>
      )}
      {limits.length > 0 && (
        <div class="columns">
          {limits.map((name) => (
            <SetupField key={name} name={name} unit={unit.value} placeholder="No limit" />
          ))}
        </div>
      )}
      {hadSolids.current ? (
        <SolidFields onClose={removeSolids} />
      ) : (
        canHaveSolids && (
          <div class="row">
            <Button variant="quiet" small onClick={() => setWantsSolids(true)}>
              Add rods or obstacles
            </Button>
          </div>
        )
      )}
      <BetterBase />
    </>
  );
}
