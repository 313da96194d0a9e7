// Meshes and obstacles that are chosen or dropped. Loaded on demand.
import { computed, effect } from "@preact/signals";
import { type Enclosure, files } from "spherebox/engine";
import { currentDocument, loadDocument, setup } from "./document";
import { changeSetup } from "./editing";
import { dismiss, notify } from "./notices";
import { unit } from "./reading";
import { linesOf, wallFields } from "./walls";

/** One byte past the core's limit is enough for it to refuse a file. */
const MOST_BYTES_READ = 800_000_001;
const MESH_NOTICE = "replaced-mesh";

/** The walls that the core makes of a file under a keyword. Rejects with a message for the user. */
async function wallsOf(keyword: "mesh" | "obstacle", file: File): Promise<Enclosure> {
  const bytes = new Uint8Array(await file.slice(0, MOST_BYTES_READ).arrayBuffer());
  const reading = await files.readForm({
    sizes: { numbers: [1] },
    reading: { unit: unit.peek() },
    entries: [[keyword, { file: { name: file.name, bytes } }]],
  });
  const error = reading?.errors.find(({ field }) => field === keyword);
  const walls = reading?.request?.container ?? reading?.container;
  if (error || !walls) throw new Error(error?.message);
  const notes = (reading?.notes ?? []).filter(
    ({ kind }) => keyword === "obstacle" && kind !== "space",
  );
  if (notes.length > 0) notify({ kind: "info", text: notes.map(({ text }) => text).join(" ") });
  return walls;
}

/** Makes a mesh the container, and offers the old one back. Rejects with a message for the user. */
export async function openMesh(file: File): Promise<void> {
  const { rod, obstacle, vessel, ...own } = wallFields(await wallsOf("mesh", file));
  const replaced = currentDocument.peek();
  changeSetup({ shape: "mesh", periodic: undefined, height: "", ...own });
  const action = { label: "Undo", run: () => loadDocument(replaced) };
  notify({ key: MESH_NOTICE, kind: "info", text: `“${file.name}” is now the container.`, action });
}

/** Adds a mesh, or the spheres of a packing. Rejects with a message for the user. */
export async function addObstacle(file: File): Promise<void> {
  const { obstacles = [] } = await wallsOf("obstacle", file);
  const lines = obstacles.map((obstacle) => JSON.stringify(obstacle));
  changeSetup({ obstacle: [...linesOf(setup.peek().obstacle), ...lines].join("\n") });
}

// The offer to undo is for the mesh that a file put in, and for no later container.
const meshInUse = computed(() => setup.value.shape === "mesh" && setup.value.mesh);
effect(() => {
  void meshInUse.value;
  dismiss(MESH_NOTICE);
});
