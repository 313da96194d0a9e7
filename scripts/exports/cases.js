// The packings that other programs are given: a command, its input, and its further flags.

const RADII = Array.from({ length: 40 }, (_, index) => 0.4 + ((index * Math.SQRT2) % 0.7));
const scaled = (factor) => ({
  length: 6 * factor,
  width: 5 * factor,
  radii: RADII.map((radius) => radius * factor),
});
const solved = (instance) => ({ command: "solve", instance, flags: [] });
const within = (container, gap) => solved({ container, gap, radii: RADII });

/** For the formats that hold exact spheres. */
export const PACKINGS = {
  "a box of 6 by 5": solved(scaled(1)),
  "millimetres written in metres": solved(scaled(1e-3)),
  "nanometres written in metres": solved(scaled(1e-9)),
  "one sphere, in whole numbers": solved({ length: 4, width: 4, radii: [2] }),
  "a cylinder with a gap": within({ shape: "cylinder", diameter: 6 }, 0.05),
  "a ball": within({ shape: "ball" }),
  "a cube": within({ shape: "cube" }),
  "a box periodic in xy": within({ length: 6, width: 5, periodic: "xy" }),
  "a box periodic in xyz": within({ length: 6, width: 5, periodic: "xyz" }),
  "a periodic cube": within({ shape: "cube", periodic: "xyz" }),
};

const bed = (container, radius, porosity, faces) => ({
  command: "fill",
  instance: { container, gap: 0.02 * radius, radii: [radius] },
  flags: ["--porosity", porosity, "--strict"],
  faces,
});
const SIDES = ["left", "right", "front", "back"];
const ENDS = ["floor", "lid"];

/** For the formats that a simulation takes. `faces` are the surfaces that Gmsh must name. */
export const BEDS = {
  "a column": bed({ shape: "cylinder", diameter: 20, height: 20 }, 2.5, "0.5", [...ENDS, "wall"]),
  "a ball in metres": bed({ shape: "ball", diameter: 0.008 }, 0.001, "0.6", ["wall"]),
  "a periodic cell": bed({ shape: "cube", side: 5, periodic: "xyz" }, 1, "0.45", [
    ...SIDES,
    ...ENDS,
  ]),
};
