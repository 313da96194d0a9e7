// Instances worth a look. Each opens as an ordinary link, which meshes.ts makes for those in a mesh.
import type { DocumentState } from "../../state/document";
import { isSameSetup, type Setup, setupOf } from "../../state/setup";

export interface Example extends Partial<Omit<Setup, "placed">> {
  /** Names its picture, which scripts/picture.js makes. */
  key: string;
  name: string;
  /** What to look out for. */
  sentence: string;
  radii: string;
  seconds?: number;
}

export const FIRST_EXAMPLE: Example = {
  key: "handful",
  name: "A first handful",
  sentence: "The large spheres settle the height. The small ones take whatever room is left.",
  radii: "3x2.1, 6x1.5, 12x1.1, 20x0.7",
  length: "10",
  width: "8",
};

export const EXAMPLES: readonly Example[] = [
  FIRST_EXAMPLE,
  {
    key: "crystal",
    name: "Equal spheres find a crystal",
    sentence: "Nobody tells them to line up. Look from the side once the lid has come down.",
    radii: "100x1.0",
    length: "8.978083363",
    width: "8.978083363",
  },
  {
    key: "gaps",
    name: "Small ones fill the gaps",
    sentence: "Two sizes pack denser than one. Cut the box open to see where the small ones went.",
    radii: "30x1.0, 120x0.4",
    length: "7",
    width: "7",
  },
  {
    key: "tube",
    name: "A narrow tube",
    sentence: "With no room to lie side by side, the spheres zigzag from corner to corner.",
    radii: "8x1.0, 8x0.8, 8x0.5",
    length: "2.8",
    width: "2.8",
  },
  {
    key: "powder",
    name: "A powder",
    sentence: "Three thousand grains. Under Figures, see the layers that form along the floor.",
    radii: "150x1.4, 450x1.2, 900x1.0, 900x0.8, 600x0.6",
    length: "28",
    width: "28",
    seconds: 20,
  },
  {
    key: "record",
    name: "Against the record",
    sentence: "One sphere of each radius from 1 to 30, on the base of André Müller's best box.",
    radii: "1..30",
    length: "118.54345833",
    width: "113.9558688",
    seconds: 20,
  },
  {
    key: "ball",
    name: "A ball against its record",
    sentence: "Radii 1 to 20 in the smallest ball, beside André Müller's best.",
    radii: "1..20",
    shape: "ball",
    seconds: 20,
  },
  {
    key: "column",
    name: "A packed column",
    sentence: "Beads at 42 % porosity. Under Figures, see the rings that form along the wall.",
    radii: "2.5",
    question: "bed",
    shape: "cylinder",
    diameter: "50",
    height: "80",
    porosity: "0.42",
  },
  {
    key: "pour",
    name: "Beads poured into a tube",
    sentence: "Beads fall into a tube. Press Tap to shake them down, or give them more friction.",
    radii: "2.5",
    question: "pour",
    shape: "cylinder",
    diameter: "40",
    count: "800",
    friction: "0.3",
  },
  {
    key: "glass",
    name: "A periodic glass",
    sentence: "Two sizes that jam without order, in a cell with no walls. Press Images.",
    radii: "150x1.0, 150x1.4",
    shape: "cube",
    periodic: "xyz",
  },
  {
    key: "knot",
    name: "A bed in a knot",
    sentence: "Any closed mesh can be filled. Drop an STL or OBJ file of your own on the page.",
    radii: "1.2",
    question: "bed",
    shape: "mesh",
    porosity: "0.48",
  },
  {
    key: "vase",
    name: "Marbles in a vase",
    sentence: "This mesh is a thin wall with two open ends, so the space that it holds is filled.",
    radii: "40x2, 160x1.3",
    shape: "mesh",
  },
];

/** The example that a document still is, however a link has respaced its radii. */
export function findExample(open: DocumentState): Example | undefined {
  const compact = (radii: string) => radii.replace(/\s/g, "");
  const meshOf = ({ key }: Example) =>
    open.mesh.startsWith(`{"name":"${key}.obj"`) ? open.mesh : "";
  return EXAMPLES.find(
    (example) =>
      example.name === open.name &&
      isSameSetup(setupOf({ ...example, mesh: meshOf(example) }), open) &&
      compact(example.radii) === compact(open.radii),
  );
}

export function exampleLink({ key, sentence, name, radii, shape, ...rest }: Example): string {
  const keys = { ...(shape && { container: shape }), ...rest, radii: radii.replaceAll(" ", "") };
  const fields = Object.entries(keys).map(([word, value]) => `${word}=${value}`);
  return `#${fields.join("&")}&name=${encodeURIComponent(name)}`;
}
