import type { Statistics } from "spherebox/engine";
import { formatCount, formatPercent } from "../format";
import { Figure } from "./Figure";

/** Whether the spheres hold each other in place, and whether they lie in a crystal. */
export function OrderFigure({ statistics: { contacts, order } }: { statistics: Statistics }) {
  const [rattlers, spheres] = [contacts.rattlers.length, contacts.neighbours.length];
  return (
    <Figure
      title="Rattlers and order"
      caption="A rattler has under four touches, so without weight or friction it is free to move. Q6 is near 0 for a large random bed, and 0.35 to 0.58 for a lattice."
      columns={() => ({ rattlers: [rattlers], q6: [order.q6], crystalline: [order.crystalline] })}
    >
      <dl class="figure-values">
        <dt>Rattlers</dt>
        <dd>
          {formatCount(rattlers)} of {formatCount(spheres)}
        </dd>
        <dt>Bond order, Q6</dt>
        <dd>{order.q6.toFixed(3)}</dd>
        <dt>Solid that lies in crystals</dt>
        <dd>{formatPercent(order.crystalline)}</dd>
      </dl>
    </Figure>
  );
}
