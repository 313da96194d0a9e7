import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BEDS, PACKINGS } from "./exports/cases.js";
import { closedSpheres, poreVolume, sameSpheres, voxelPorosity } from "./exports/judge.js";
import { ensurePackages, hasApt } from "./toolchain/debian.js";
import { ensurePython } from "./toolchain/python.js";
import { ensureLinker } from "./toolchain/rust.js";
import { executableName, main, ROOT, run, StepError } from "./toolchain/shell.js";
import { ensureNodeModules } from "./toolchain/tools.js";

const SPHEREBOX = join(ROOT, "target", "debug", executableName("spherebox"));
const READERS = join(ROOT, "scripts", "exports");
const GLB_JSON_LENGTH_AT = 12;
const GLB_JSON_AT = 20;
/** OVITO and Gmsh link to these, even with no display. */
const GRAPHICS_LIBRARIES = [
  "libglu1-mesa",
  "libopengl0",
  "libegl1",
  "libxcursor1",
  "libxft2",
  "libxinerama1",
];

/** The validator judges the file but reports no nodes, so those are taken from its JSON chunk. */
async function readGlb(path) {
  const { validateBytes } = await import("gltf-validator");
  const bytes = readFileSync(path);
  const { issues } = await validateBytes(new Uint8Array(bytes));
  const end = GLB_JSON_AT + bytes.readUInt32LE(GLB_JSON_LENGTH_AT);
  const { nodes } = JSON.parse(bytes.subarray(GLB_JSON_AT, end));
  const spheres = nodes
    .filter((node) => node.mesh === 0)
    .map(({ scale: [radius], translation: [x, up, front] }) => [radius, x, -front, up]);
  return { spheres, complaints: issues.messages };
}

/** Packs each case and exports the result. Gives each with its packing and its files' stem. */
function packAndExport(cases, prefix, extensions) {
  const quiet = { stdio: "ignore" };
  return Object.entries(cases).map(([name, given], index) => {
    const [stem, file] = [`${prefix}${index}`, `${prefix}${index}.json`];
    writeFileSync(file, JSON.stringify(given.instance));
    const flags = [...given.flags, "--seed", "1", "--work", "200000", "--output", file];
    run(SPHEREBOX, [given.command, file, ...flags], quiet);
    for (const extension of extensions) {
      run(SPHEREBOX, ["export", file, "--output", `${stem}.${extension}`], quiet);
    }
    return { ...given, name, stem, packing: JSON.parse(readFileSync(file)) };
  });
}

async function checkSpheres(folder, python, check) {
  const cases = packAndExport(PACKINGS, join(folder, "packing"), [
    "xyz",
    "data",
    "vtk",
    "csv",
    "glb",
  ]);
  run(python, [join(READERS, "read_back.py"), ...cases.map(({ stem }) => stem)]);
  for (const { name, stem, packing } of cases) {
    const readings = JSON.parse(readFileSync(`${stem}.read.json`));
    readings["glTF validator"] = await readGlb(`${stem}.glb`);
    for (const [reader, reading] of Object.entries(readings)) {
      check(`${reader}, ${name}`, () => sameSpheres(packing, reading));
    }
  }
}

function checkBeds(folder, python, check) {
  const cases = packAndExport(BEDS, join(folder, "bed"), ["stl", "npy", "geo"]);
  run(python, [join(READERS, "measure.py"), ...cases.map(({ stem }) => stem)]);
  for (const { name, stem, packing, faces } of cases) {
    const { surfaces, voxels, mesh } = JSON.parse(readFileSync(`${stem}.measured.json`));
    check(`trimesh, ${name}`, () => closedSpheres(packing, surfaces));
    check(`NumPy, ${name}`, () => voxelPorosity(packing, voxels));
    check(`Gmsh, ${name}`, () => poreVolume(packing, mesh, faces));
  }
}

await main(async () => {
  ensureLinker();
  ensureNodeModules();
  if (hasApt()) ensurePackages(GRAPHICS_LIBRARIES, "OVITO and Gmsh");
  const python = ensurePython("exports");
  run("cargo", ["build", "--quiet", "--locked", "--bin", "spherebox"]);
  const tally = { passed: 0, failed: 0 };
  const check = (name, judge) => {
    try {
      console.log(`${name}: ${judge()}`);
      tally.passed += 1;
    } catch (difference) {
      console.log(`${name}: WRONG\n${difference.message}`);
      tally.failed += 1;
    }
  };
  const folder = mkdtempSync(join(tmpdir(), "spherebox-exports-"));
  try {
    await checkSpheres(folder, python, check);
    checkBeds(folder, python, check);
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.log(`${tally.passed} passed, ${tally.failed} failed`);
  if (tally.failed > 0) throw new StepError("A program found something else than was written.");
});
