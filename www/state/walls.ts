// The walls beyond a container's shape and sizes, as the page's fields hold them.
import type { Enclosure, FormInput, Shape } from "spherebox/engine";

/** Each is text, so that it is compared, kept and undone as the other fields are. */
export const DEFAULT_WALLS = {
  /** A profile, as `--vessel` takes it. */
  vessel: "",
  /** One to a line, as `--rod` takes it. */
  rod: "",
  /** The JSON that a packing file has for it, without what the next four say. */
  mesh: "",
  "mesh-scale": "",
  "mesh-unit": "",
  up: "",
  inside: "",
  /** One to a line, as the JSON that a packing file has for it. */
  obstacle: "",
};
export type Walls = typeof DEFAULT_WALLS;

/** Whether a shape takes all its sizes from a wall of its own. A lid is then optional. */
export function hasOwnWall(shape: Shape | undefined): boolean {
  return shape === "vessel" || shape === "mesh";
}

export function linesOf(text: string): string[] {
  return text.split("\n").filter((line) => line.trim() !== "");
}

export function wallFields({ profile = [], rods = [], mesh, obstacles = [] }: Enclosure): Walls {
  const rodLine = ({ x, y, diameter, bottom }: (typeof rods)[number]) =>
    [x, y, diameter, ...(typeof bottom === "number" ? [bottom] : [])].join(", ");
  // One that names no scale would take that of the container's mesh.
  const obstacleLine = (own: (typeof obstacles)[number]) =>
    JSON.stringify("mesh" in own ? { mesh: { scale: 1, ...own.mesh } } : own);
  return {
    ...DEFAULT_WALLS,
    vessel: profile.map((corner) => corner.join(":")).join(", "),
    rod: rods.map(rodLine).join("\n"),
    mesh: mesh ? JSON.stringify({ name: mesh.name, triangles: mesh.triangles }) : "",
    "mesh-scale": `${mesh?.scale ?? ""}`,
    up: mesh?.up ?? "",
    inside: mesh?.inside?.join(", ") ?? "",
    obstacle: obstacles.map(obstacleLine).join("\n"),
  };
}

/** The fields on show, under the keywords that the core reads. */
export function wallEntries(walls: Walls & { shape: Shape }): FormInput["entries"] {
  const ofMesh = ["mesh", "mesh-scale", "mesh-unit", "up", "inside"] as const;
  const own =
    walls.shape === "mesh" && walls.mesh
      ? ofMesh
      : walls.shape === "vessel"
        ? (["vessel"] as const)
        : [];
  return [...own, "rod" as const, "obstacle" as const].flatMap((keyword) =>
    linesOf(walls[keyword]).map((text): FormInput["entries"][number] => [keyword, { text }]),
  );
}
