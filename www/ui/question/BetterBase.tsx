import { computed } from "@preact/signals";
import { isBare } from "spherebox/engine";
import { question } from "../../state/document";
import { changeSetup } from "../../state/editing";
import { task, unit } from "../../state/reading";
import { containerFields } from "../../state/setup";
import { Button } from "../basics/Button";
import { formatNumber } from "../format";
import { measure } from "../results/sentences";
import { betterBase } from "./base";

const offer = computed(() => {
  const current = question.value === "lowest" ? task.value : null;
  const better =
    current && isBare(current.container) && betterBase(current.container, current.radii);
  return better && { ...current, ...better };
});

export function BetterBase() {
  if (!offer.value) return null;
  const { container, gap, height, side } = offer.value;
  const isRound = container.shape === "cylinder";
  const wider = { ...container, ...(isRound ? { diameter: side } : { length: side, width: side }) };
  return (
    <div class="row question-offer">
      <p>They would stand about {measure(height)} high.</p>
      <Button small onClick={() => changeSetup(containerFields(wider, gap, unit.peek()))}>
        Widen to {isRound ? measure(side) : `${formatNumber(side)} × ${measure(side)}`}
      </Button>
    </div>
  );
}
