import { setup } from "../../state/document";
import { asSentence, changeSetup } from "../../state/editing";
import { task } from "../../state/reading";
import { isFill } from "../../state/setup";
import { Button } from "../basics/Button";
import { counted, formatCount } from "../format";
import { errorOf } from "../input/errors";
import { PourFields } from "./PourFields";
import { SetupField } from "./SetupField";

/** A porosity and a count say the same, so typing one empties the other. */
function AmountFields() {
  const planned = setup.value.count === "" ? task.value?.sequence?.length : undefined;
  return (
    <div class="columns">
      <SetupField name="porosity" placeholder="such as 42 %" also={{ count: "" }} />
      <SetupField
        name="count"
        placeholder={planned ? `makes ${formatCount(planned)}` : "or a count"}
        also={{ porosity: "" }}
      />
    </div>
  );
}

function Placed({ count }: { count: number }) {
  const error = errorOf("from");
  return (
    <div class="row question-offer">
      <p>Adding to {counted(count, "sphere")}, which may move.</p>
      <Button small onClick={() => changeSetup({ placed: undefined })}>
        Start empty
      </Button>
      {error && (
        <p role="alert" class="field-error">
          {asSentence(error.message)}
        </p>
      )}
    </div>
  );
}

/** What a fill takes besides its mix and its container. */
export function FillFields() {
  const current = setup.value;
  if (!isFill(current)) return null;
  return (
    <>
      {current.question === "bed" && <AmountFields />}
      {current.question === "pour" && <PourFields />}
      {current.placed && <Placed count={current.placed.spheres.length} />}
    </>
  );
}
