import { status } from "../../state/run";
import { Choice } from "./Choice";
import { downloadPacking, downloadPicture, type Format } from "./downloads";
import { PLANNED, type PlannedFormat } from "./ExportDialog";

const EXPORTS: readonly { format: Format; title: string; detail: string }[] = [
  { format: "csv", title: "CSV", detail: "A table, for spreadsheets and scripts" },
  { format: "xyz", title: "Extended XYZ", detail: "For OVITO and ASE" },
  { format: "lammps", title: "LAMMPS data", detail: "For atom_style sphere" },
  { format: "vtk", title: "VTK", detail: "For ParaView" },
  { format: "glb", title: "glTF", detail: "A 3D model, for Blender and slides" },
];

/** `onChosen` gets the format if there is more to settle before its file is made. */
export function ExportMenu({ onChosen }: { onChosen: (planned?: PlannedFormat) => void }) {
  // During a run the view shows the search at work, whose spheres may overlap.
  const isRunning = status.value === "running";
  const choose = (download: () => Promise<void>) => () => {
    void download();
    onChosen();
  };
  return (
    <ul class="choices">
      {EXPORTS.map(({ format, ...words }) => (
        <Choice key={format} {...words} onClick={choose(() => downloadPacking(format))} />
      ))}
      {(Object.keys(PLANNED) as PlannedFormat[]).map((format) => (
        <Choice
          key={format}
          title={`${PLANNED[format].title}…`}
          detail={PLANNED[format].detail}
          onClick={() => onChosen(format)}
        />
      ))}
      <Choice
        title="PNG"
        detail={isRunning ? "A picture, once the run has ended" : "A picture of the view"}
        disabled={isRunning}
        onClick={choose(downloadPicture)}
      />
    </ul>
  );
}
