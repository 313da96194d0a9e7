// The files that the page gives. The core writes all but the picture, and verifies the packing first.
import { describeFailure, solver } from "spherebox/engine";
import { instanceName } from "../../state/document";
import { currentTask } from "../../state/links/make";
import { notify } from "../../state/notices";
import { readFields } from "../../state/reading";
import { best } from "../../state/result";
import { mainViewer } from "../../state/view";
import { saveFile } from "./saveFile";

/** Under the names that `--format` takes. */
const FILES = {
  json: { extension: "json", type: "application/json" },
  csv: { extension: "csv", type: "text/csv" },
  xyz: { extension: "xyz", type: "chemical/x-xyz" },
  lammps: { extension: "data", type: "application/octet-stream" },
  vtk: { extension: "vtk", type: "application/octet-stream" },
  glb: { extension: "glb", type: "model/gltf-binary" },
  stl: { extension: "stl", type: "model/stl" },
  npy: { extension: "npy", type: "application/octet-stream" },
  geo: { extension: "geo", type: "application/octet-stream" },
};
export type Format = keyof typeof FILES;

const MOST_NAME_CHARACTERS = 50;

/** Only the letters and digits of the instance's name, which any file system takes. */
function fileName(ending: string): string {
  const start = [...instanceName.peek()].slice(0, MOST_NAME_CHARACTERS).join("");
  return [...(start.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["spherebox"]), ending].join("-");
}

async function reportingFailure(download: () => Promise<void>): Promise<void> {
  try {
    await download();
  } catch (error) {
    const text = `The file could not be made. ${describeFailure(error)}`;
    notify({ key: "download", kind: "error", text });
  }
}

export function downloadPacking(format: Format, resolution?: number): Promise<void> {
  return reportingFailure(async () => {
    // A packing from a link or the store is on show before its text, with the unit, is read.
    const { problem } = await readFields();
    const result = best.peek();
    if (!result) throw new Error("There is no result yet.");
    const { extension, type } = FILES[format];
    const file = fileName(`packing.${extension}`);
    const labels = { name: instanceName.peek() || undefined, unit: problem.unit };
    const { packing, run } = result;
    const bytes = await solver.exportPacking(format, { packing, run, resolution, ...labels });
    saveFile(file, bytes as Uint8Array<ArrayBuffer>, type);
  });
}

export function downloadProblem(): Promise<void> {
  return reportingFailure(async () => {
    const task = await currentTask();
    // Without settings this question is an instance file, which every release opens.
    const text = await solver.requestFile(
      task.question === "lowest" ? { ...task, settings: {} } : task,
    );
    saveFile(fileName("problem.json"), text, FILES.json.type);
  });
}

export function downloadPicture(): Promise<void> {
  return reportingFailure(async () => {
    const viewer = mainViewer.peek();
    if (!viewer) throw new Error("The box is not in view.");
    saveFile(fileName("packing.png"), await viewer.capture(), "image/png");
  });
}
