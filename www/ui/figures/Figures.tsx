import { useEffect, useRef, useState } from "preact/hooks";
import { containerOf, type Statistics, solver } from "spherebox/engine";
import { setup } from "../../state/document";
import { best } from "../../state/result";
import { status } from "../../state/run";
import { isFill } from "../../state/setup";
import { reducedMotion } from "../../state/theme";
import type { Packing } from "../../state/types";
import { ContactsFigure } from "./ContactsFigure";
import { CountFigure } from "./CountFigure";
import { HeightFigure } from "./HeightFigure";
import { OrderFigure } from "./OrderFigure";
import { SphereTable } from "./SphereTable";
import { StructureFigures } from "./StructureFigures";
import "./Figures.css";

type Measured = { packing: Packing; statistics?: Statistics; failure?: string };

function Measurements({ packing }: { packing: Packing }) {
  const [measured, setMeasured] = useState<Measured | null>(null);
  useEffect(() => {
    solver.statistics(packing).then(
      (statistics) => setMeasured({ packing, statistics }),
      (error: Error) => setMeasured({ packing, failure: error.message }),
    );
  }, [packing]);

  const { statistics, failure } = measured?.packing === packing ? measured : ({} as Measured);
  if (!statistics) return <p class="figure muted">{failure ?? "Measuring…"}</p>;
  return (
    <>
      <ContactsFigure contacts={statistics.contacts} />
      <OrderFigure statistics={statistics} />
      <StructureFigures statistics={statistics} container={containerOf(packing)} />
      <SphereTable packing={packing} contacts={statistics.contacts} />
    </>
  );
}

export function Figures() {
  const element = useRef<HTMLDivElement>(null);
  // On a narrow screen they open beneath the picture, out of sight.
  useEffect(() => {
    const behavior = reducedMotion.peek() ? "auto" : "smooth";
    element.current?.scrollIntoView({ block: "nearest", behavior });
  }, []);

  const isRunning = status.value === "running";
  const packing = isRunning ? undefined : best.value?.packing;
  return (
    <div ref={element} class="figures">
      {isFill(setup.value) ? <CountFigure /> : <HeightFigure />}
      {packing ? (
        <Measurements packing={packing} />
      ) : (
        <p class="figure muted">
          Contacts, density by height, the pair correlation and a table of the spheres appear here
          {isRunning ? " when the run ends." : " after a run."}
        </p>
      )}
    </div>
  );
}
