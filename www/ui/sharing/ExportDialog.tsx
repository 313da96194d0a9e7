import { useEffect, useState } from "preact/hooks";
import { describeFailure, type ExportPlan, solver } from "spherebox/engine";
import { asSentence } from "../../state/editing";
import type { Packing } from "../../state/types";
import { Button } from "../basics/Button";
import { Dialog } from "../basics/Dialog";
import { Icon } from "../basics/Icon";
import { NumberField } from "../basics/NumberField";
import { refuseResolution } from "../controls/refusals";
import { downloadPacking } from "./downloads";

/** The formats whose size or limits are shown before the file is made. */
export const PLANNED = {
  stl: {
    title: "STL",
    detail: "Closed surfaces, for meshers and printers",
    resolution: "Edges round a sphere.",
  },
  npy: {
    title: "Voxels",
    detail: "A NumPy array, for PoreSpy and lattice Boltzmann",
    resolution: "Voxels along the container’s longest side.",
  },
  geo: { title: "Gmsh script", detail: "The pore space, for CFD", resolution: undefined },
};
export type PlannedFormat = keyof typeof PLANNED;

interface ExportDialogProps {
  format: PlannedFormat;
  packing: Packing;
  onClose: () => void;
}

interface Outcome {
  resolution: number | undefined;
  plan?: ExportPlan;
  failure?: string;
}

export function ExportDialog({ format, packing, onClose }: ExportDialogProps) {
  const words = PLANNED[format];
  const [resolution, setResolution] = useState<number>();
  const [outcome, setOutcome] = useState<Outcome>();
  const [isWriting, setWriting] = useState(false);
  useEffect(() => {
    solver.planExport(format, { packing, resolution }).then(
      (plan) => setOutcome({ resolution, plan }),
      (error) => setOutcome({ resolution, failure: asSentence(describeFailure(error)) }),
    );
  }, [format, packing, resolution]);

  const { plan, failure } = outcome ?? {};
  const isReady = plan && outcome?.resolution === resolution && !isWriting;
  async function download(event: Event): Promise<void> {
    event.preventDefault();
    if (!isReady) return;
    setWriting(true);
    await downloadPacking(format, resolution);
    onClose();
  }

  return (
    <Dialog title={words.title} onClose={onClose}>
      <form class="stack" onSubmit={download}>
        <p class="muted">{words.detail}.</p>
        {words.resolution && (
          <NumberField
            label="Resolution"
            hint={words.resolution}
            placeholder="to suit the spheres"
            value={resolution ?? null}
            refusal={refuseResolution}
            onChange={(value) => setResolution(value ?? undefined)}
          />
        )}
        <div class="stack" role="status">
          {plan?.isHuge && (
            <strong>This is a huge file. A lower resolution makes it smaller.</strong>
          )}
          {plan?.notes.map((note) => (
            <p key={note}>{note}</p>
          ))}
          {failure && <p class="field-error">{failure}</p>}
        </div>
        <Button type="submit" variant="primary" disabled={!isReady}>
          <Icon name="download" />
          {isWriting ? "Making the file…" : "Download"}
        </Button>
      </form>
    </Dialog>
  );
}
