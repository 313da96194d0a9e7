// Written by `npm run keywords` from the table in src/request/keywords.rs.
import type { Pairs, Sizes, Source } from "./spelling";

interface ForSolveFitFillPourReadVerify {
  /** The container's shape [default: the file's own, or box]. */
  container?: "box" | "cylinder" | "ball" | "cube" | "carton" | "vessel" | "mesh";
  /** A round upright vessel, by its outline from the floor up: a hopper is 0:4,12:24,24:24. */
  vessel?: Pairs;
  /** An STL or OBJ file, whose largest space is filled; spheres keep its coordinates. */
  mesh?: Source;
  /** What the coordinates of the mesh and of obstacles' meshes are multiplied by. */
  meshScale?: number | string;
  /** The unit of those meshes, if it is not the radii's. */
  meshUnit?: string | number;
  /** The mesh's axis that points up [default: z]. */
  up?: "x" | "y" | "z";
  /** A point of the mesh's space to fill, after the scale. */
  inside?: readonly number[] | string;
  /** A box along x, in the radii's unit; each of these replaces the file's own. */
  length?: number | string;
  /** A box along y. */
  width?: number | string;
  /** Of a cylinder; or of a ball, unless solve is to find it. */
  diameter?: number | string;
  /** Of a cube, unless solve is to find it. */
  side?: number | string;
  /** Of a box or a cylinder, or of a lid in a vessel or a mesh, unless solve is to find it. */
  height?: number | string;
  /** The axes along which it repeats, instead of having walls. */
  periodic?: "xy" | "xyz" | "z" | "none";
  /** An upright rod, from the floor or from a flat lower end up through the lid; may be repeated. */
  rod?: readonly number[] | string | readonly (readonly number[] | string)[];
  /** A mesh, or a packing whose spheres never move; may be repeated. */
  obstacle?: Source | readonly (Source)[];
  /** The least distance from a sphere to any other sphere or wall. */
  gap?: number | string;
  /** The sizes are diameters. */
  diameters?: boolean | Sizes;
  /** The sizes are radii, whatever their header says. */
  radii?: boolean | Sizes;
  /** A first row of numbers heads the columns. */
  header?: boolean;
  /** The sheet of a workbook: a name, or a number from 1. */
  sheet?: string | number;
  /** The frame or time step of a trajectory, from 1. */
  frame?: number | bigint;
  /** One of several size distributions: a name, or a number from 1. */
  sample?: string | number;
  /** What a comma between digits is. */
  comma?: "decimal" | "thousands" | "separator";
  /** What a point between digits is. */
  point?: "decimal" | "thousands";
  /** What a space between digits is. */
  space?: "thousands" | "separator";
  /** What a table means, in place of detection, such as 'head=1 diameter=3:mm count=4'; see read --explain. */
  layout?: string | number;
  /** The column of sizes: a name, a number from 1, or all. */
  column?: string | number;
  /** The column of counts: a name, a number from 1, or none; or the side of "3 x 2" that counts. */
  counts?: string | number;
  /** The numbers are this measure, and each gives the sphere that has as much. */
  equivalent?: "area" | "surface" | "volume";
  /** The unit of sizes that name none, such as mm. */
  unit?: string | number;
}

interface ForSolveReadVerify {
  /** The most that a carton may measure along x. */
  maxLength?: number | string;
  /** The same along y. */
  maxWidth?: number | string;
  /** The same along z. */
  maxHeight?: number | string;
}

interface ForSolveFitFill {
  /** Allow no crystal: jam the spheres at random, or in a fill place as many as fit so. */
  random?: boolean;
}

interface ForFillPour {
  /** Place this many spheres in all. */
  count?: number | bigint;
  /** One size. */
  radius?: number | string;
  /** A few radii with their shares, such as 1.5:8,2.5:3. */
  mix?: Pairs;
  /** Every radius between these two is as likely. */
  uniform?: readonly number[] | string;
  /** Normal radii, cut at three deviations. */
  normal?: readonly number[] | string;
  /** Log-normal radii; the spread is the geometric standard deviation. */
  logNormal?: readonly number[] | string;
  /** A sieve curve: openings, which are diameters, with the per cent passing, such as 1:0,2:60,4:100. */
  sieve?: Pairs;
}

interface ForFill {
  /** Leave this share of the container empty: 0.42 or 42%. */
  porosity?: number | string;
}

interface ForPour {
  /** The coefficient of friction, between spheres and at the walls [default: 0.1]. */
  friction?: number | string;
  /** Tap the bed so often, to shake it down [default: 0]. */
  taps?: number | bigint;
}

interface ForFillPourReadVerify {
  /** What a distribution's shares or its median are of [default: number, but mass for a sieve]. */
  by?: "number" | "mass" | "volume";
}

interface ForSolveFitFillPour {
  /** Go on from this packing, or in a fill add to it; slight overlaps are mended first. */
  from?: Source;
  /** The way to search; the DNS methods keep to the paper's box [default: auto]. */
  method?: "auto" | "dns" | "dns-economy" | "dns-2003" | "dns-adaptive";
  /** The source of every random choice [default: a fresh one, which is shown]. */
  seed?: number | bigint;
  /** Stop after this long [default: 10, but a pour goes on until its bed is at rest]. */
  seconds?: number | string;
  /** Stop after this much work, so that the run repeats exactly; 1000000 is about a second. */
  work?: number | bigint;
  /** DNS methods: go on until one search stops by its own rule, in place of seconds or work. */
  wholeSearch?: boolean;
  /** Workers that search side by side [default: 1]. */
  threads?: number | bigint;
  /** DNS methods: the sequences in a sample [default: 50]. */
  lambda?: number | bigint;
  /** DNS methods: the factor by which the neighbourhoods shrink [default: 0.9]. */
  mu?: number | string;
  /** DNS methods: the weight of a sample's spread in its score [default: 1.5]. */
  tau?: number | string;
}

interface ForSolve {
  /** Stop as soon as the spheres fit under this height, side or diameter, or a carton's volume. */
  target?: number | string;
}

export interface SolveKeywords extends ForSolveFitFillPourReadVerify, ForSolveReadVerify, ForSolveFitFill, ForSolveFitFillPour, ForSolve {}

export interface FitKeywords extends ForSolveFitFillPourReadVerify, ForSolveFitFill, ForSolveFitFillPour {}

export interface FillKeywords extends ForSolveFitFillPourReadVerify, ForSolveFitFill, ForFillPour, ForFill, ForFillPourReadVerify, ForSolveFitFillPour {}

export interface PourKeywords extends ForSolveFitFillPourReadVerify, ForFillPour, ForPour, ForFillPourReadVerify, ForSolveFitFillPour {}

export interface ReadKeywords extends ForSolveFitFillPourReadVerify, ForSolveReadVerify, ForFillPourReadVerify {}

export interface VerifyKeywords extends ForSolveFitFillPourReadVerify, ForSolveReadVerify, ForFillPourReadVerify {}

type Row = { name: string; shape: string; isRepeated: boolean; in: string[] };

export const KEYWORDS: Record<string, Row> = {
  container: {"name": "container", "shape": "Choice", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  vessel: {"name": "vessel", "shape": "Pairs", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  mesh: {"name": "mesh", "shape": "File", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  meshScale: {"name": "mesh-scale", "shape": "Number", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  meshUnit: {"name": "mesh-unit", "shape": "Text", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  up: {"name": "up", "shape": "Choice", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  inside: {"name": "inside", "shape": "Group", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  length: {"name": "length", "shape": "Length", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  width: {"name": "width", "shape": "Length", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  diameter: {"name": "diameter", "shape": "Length", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  side: {"name": "side", "shape": "Length", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  height: {"name": "height", "shape": "Length", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  maxLength: {"name": "max-length", "shape": "Length", "isRepeated": false, "in": ["solve", "read", "verify"]},
  maxWidth: {"name": "max-width", "shape": "Length", "isRepeated": false, "in": ["solve", "read", "verify"]},
  maxHeight: {"name": "max-height", "shape": "Length", "isRepeated": false, "in": ["solve", "read", "verify"]},
  periodic: {"name": "periodic", "shape": "Choice", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  rod: {"name": "rod", "shape": "Group", "isRepeated": true, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  obstacle: {"name": "obstacle", "shape": "File", "isRepeated": true, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  gap: {"name": "gap", "shape": "Length", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  question: {"name": "question", "shape": "Choice", "isRepeated": false, "in": []},
  random: {"name": "random", "shape": "Switch", "isRepeated": false, "in": ["solve", "fit", "fill"]},
  count: {"name": "count", "shape": "Whole", "isRepeated": false, "in": ["fill", "pour"]},
  porosity: {"name": "porosity", "shape": "Number", "isRepeated": false, "in": ["fill"]},
  friction: {"name": "friction", "shape": "Number", "isRepeated": false, "in": ["pour"]},
  taps: {"name": "taps", "shape": "Whole", "isRepeated": false, "in": ["pour"]},
  radius: {"name": "radius", "shape": "Number", "isRepeated": false, "in": ["fill", "pour"]},
  mix: {"name": "mix", "shape": "Pairs", "isRepeated": false, "in": ["fill", "pour"]},
  uniform: {"name": "uniform", "shape": "Group", "isRepeated": false, "in": ["fill", "pour"]},
  normal: {"name": "normal", "shape": "Group", "isRepeated": false, "in": ["fill", "pour"]},
  logNormal: {"name": "log-normal", "shape": "Group", "isRepeated": false, "in": ["fill", "pour"]},
  sieve: {"name": "sieve", "shape": "Pairs", "isRepeated": false, "in": ["fill", "pour"]},
  diameters: {"name": "diameters", "shape": "Switch", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  radii: {"name": "radii", "shape": "Switch", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  header: {"name": "header", "shape": "Switch", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  sheet: {"name": "sheet", "shape": "Text", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  frame: {"name": "frame", "shape": "Whole", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  sample: {"name": "sample", "shape": "Text", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  comma: {"name": "comma", "shape": "Choice", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  point: {"name": "point", "shape": "Choice", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  space: {"name": "space", "shape": "Choice", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  layout: {"name": "layout", "shape": "Text", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  column: {"name": "column", "shape": "Text", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  counts: {"name": "counts", "shape": "Text", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  equivalent: {"name": "equivalent", "shape": "Choice", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  unit: {"name": "unit", "shape": "Text", "isRepeated": false, "in": ["solve", "fit", "fill", "pour", "read", "verify"]},
  by: {"name": "by", "shape": "Choice", "isRepeated": false, "in": ["fill", "pour", "read", "verify"]},
  from: {"name": "from", "shape": "File", "isRepeated": false, "in": ["solve", "fit", "fill", "pour"]},
  method: {"name": "method", "shape": "Choice", "isRepeated": false, "in": ["solve", "fit", "fill", "pour"]},
  seed: {"name": "seed", "shape": "Whole", "isRepeated": false, "in": ["solve", "fit", "fill", "pour"]},
  seconds: {"name": "seconds", "shape": "Number", "isRepeated": false, "in": ["solve", "fit", "fill", "pour"]},
  work: {"name": "work", "shape": "Whole", "isRepeated": false, "in": ["solve", "fit", "fill", "pour"]},
  wholeSearch: {"name": "whole-search", "shape": "Switch", "isRepeated": false, "in": ["solve", "fit", "fill", "pour"]},
  threads: {"name": "threads", "shape": "Whole", "isRepeated": false, "in": ["solve", "fit", "fill", "pour"]},
  target: {"name": "target", "shape": "Length", "isRepeated": false, "in": ["solve"]},
  lambda: {"name": "lambda", "shape": "Whole", "isRepeated": false, "in": ["solve", "fit", "fill", "pour"]},
  mu: {"name": "mu", "shape": "Number", "isRepeated": false, "in": ["solve", "fit", "fill", "pour"]},
  tau: {"name": "tau", "shape": "Number", "isRepeated": false, "in": ["solve", "fit", "fill", "pour"]},
};
