import { setup } from "../../state/document";
import { asSentence, changeSetup } from "../../state/editing";
import { lastShown } from "../../state/result";
import { pack, wasCutShort } from "../../state/run";
import { errorOf } from "../input/errors";
import { FrictionSlider, USUAL_FRICTION } from "./FrictionSlider";
import { SetupField } from "./SetupField";

/** Once a bed has been poured, another friction pours it again. */
function pourAgain(): void {
  if (lastShown.peek()?.input.question === "pour" || wasCutShort.peek()) void pack();
}

export function PourFields() {
  const error = errorOf("friction");
  return (
    <>
      <div class="columns">
        <SetupField name="count" placeholder="the list as it is" />
        <SetupField name="taps" placeholder="0" />
      </div>
      <FrictionSlider
        value={setup.value.friction || USUAL_FRICTION}
        error={error && asSentence(error.message)}
        onInput={(friction) => changeSetup({ friction })}
        onSettled={pourAgain}
      />
    </>
  );
}
