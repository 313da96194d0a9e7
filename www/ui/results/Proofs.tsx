import { useState } from "preact/hooks";
import { setup } from "../../state/document";
import { judgement } from "../../state/judgement";
import type { Shown } from "../../state/result";
import { isFill } from "../../state/setup";
import { Button } from "../basics/Button";
import { Dialog } from "../basics/Dialog";
import { Icon } from "../basics/Icon";
import { counted, formatNumber } from "../format";
import { bestSize, hasLid, lower, measure, sizeName } from "./sentences";
import "./Proofs.css";

/** The verifier's slack, as a share of the largest radius. */
const TOLERANCE = 1e-9;

function Validity({ packing }: Shown) {
  const largest = packing.spheres.reduce((most, sphere) => Math.max(most, sphere.radius), 0);
  const rivals = packing.container?.periodic ? "another or its images" : "another";
  return (
    <>
      <h3>Verified</h3>
      <p>
        A check that shares no code with the search found every radius unchanged, and no sphere
        inside {rivals}
        {packing.gap ? `, inside the gap of ${measure(packing.gap)}` : ""} or through a wall by more
        than {measure(TOLERANCE * largest)}, which is 1e-9 of the largest radius. The{" "}
        {sizeName.value} in full is {bestSize.value}.
      </p>
    </>
  );
}

function Minimum({ certificate }: Shown) {
  const pressed = hasLid.value ? "lid" : setup.value.shape;
  const [holds, shrinks] = hasLid.value ? ["up", "lower"] : ["open", "shrink"];
  return (
    <>
      <h3>{certificate ? "A local minimum" : "Not proved to be a local minimum"}</h3>
      {certificate ? (
        <p>
          Forces at {counted(certificate.contacts.length, "contact")} only push, hold the {pressed}{" "}
          {holds}, and balance on every sphere to within {formatNumber(certificate.residual, 2)} of
          the {pressed}'s load. The contacts are rigid, so no small move can {shrinks} the {pressed}
          . Carrying no force, and free to rattle: {counted(certificate.rattlers.length, "sphere")}.
          This says nothing of other arrangements: a quite different one may be {lower.value}.
        </p>
      ) : (
        <p>
          There is no certificate that small moves cannot {shrinks} the {pressed}.{" "}
          {setup.value.shape === "carton"
            ? "None is sought for a carton."
            : "One is sought at the end of a full run, where the number of spheres allows; links and files do not carry it."}
        </p>
      )}
    </>
  );
}

function Explanation(best: Shown) {
  const { bound: lowest, capacity: most, argument } = judgement.value ?? {};
  const size = sizeName.value;
  return (
    <>
      <Validity {...best} />
      {!isFill(setup.value) && <Minimum {...best} />}
      {lowest && (
        <>
          <h3>The lower bound</h3>
          <p>
            {argument} So no {size} is below {lowest.height}. The least possible lies between this
            bound and the {size} found, and is often far above the bound.
          </p>
        </>
      )}
      {most && (
        <>
          <h3>The upper bound</h3>
          <p>
            {argument} So the mix cannot fit more than {counted(most.count, "sphere")}. The most
            possible lies between the count found and this bound, and is often far below it.
          </p>
        </>
      )}
    </>
  );
}

/** The claims that hold for a verified packing; each opens what it does and does not prove. */
export function Proofs({ best }: { best: Shown }) {
  const [isOpen, setOpen] = useState(false);
  const claims = [
    "Verified",
    best.certificate && "Local minimum",
    judgement.value?.isOptimal && "Optimal",
  ].filter((claim) => typeof claim === "string");
  return (
    <>
      {claims.map((claim) => (
        <Button
          key={claim}
          class="proof"
          small
          aria-haspopup="dialog"
          onClick={() => setOpen(true)}
        >
          <Icon name="check" />
          {claim}
        </Button>
      ))}
      {isOpen && (
        <Dialog title="What is proved" onClose={() => setOpen(false)}>
          <div class="proof-explanation">
            <Explanation {...best} />
          </div>
        </Dialog>
      )}
    </>
  );
}
