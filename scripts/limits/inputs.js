// Inputs past each limit, and packings of any size below them.
import { farCells, ods, xlsx, zipped } from "./workbooks.js";

const MOST_BYTES = 16_000_000;
/** As many copies of a piece as the limit on bytes leaves room for. */
const filled = (piece) => piece.repeat(Math.floor((MOST_BYTES - 100) / Buffer.byteLength(piece)));

/** Rows that share those bytes, each after its heading. */
function sideways(headings) {
  const row = filled("\t1").slice(0, 2 * Math.floor(MOST_BYTES / 2 / headings.length - 10));
  return headings.map((heading) => heading + row).join("\n");
}

const DATA = "0 9 xlo xhi\n0 9 ylo yhi\n0 9 zlo zhi\nAtoms # sphere\n";
const DUMP = "ITEM: NUMBER OF ATOMS\n1\nITEM: ATOMS radius";
const GENERATE = ["generate", "--count", "9"];
const classes = (count) => Array.from({ length: count }, (_, size) => `${size + 1},1\n`).join("");

/** For each: the text, the words of its refusal on a base of 9 by 9, and any other command. */
export const REFUSALS = {
  "16 MB and one byte": [() => " ".repeat(MOST_BYTES + 1), "16 MB"],
  "a repeat of a billion": [() => "1000000000 x 1", "100,000"],
  "a range of a trillion": [() => "1..999999999999", "100,000"],
  "16 MB of lines": [() => filled("1\n"), "100,000"],
  "16 MB on one line": [() => filled("1 "), "100,000"],
  "16 MB between commas": [() => filled("1,"), "100,000"],
  "16 MB of wide digits": [() => filled("１\n"), "100,000"],
  "16 MB of a table": [() => `id;radius\n${filled("1;1,5\n")}`, "100,000"],
  "16 MB of labels on one line": [() => filled("r=1 "), "100,000"],
  "16 MB of labelled lines": [() => filled("r=1\n"), "100,000"],
  "16 MB of a sideways table": [() => sideways(["id", "radius", "mass"]), "100,000"],
  "the same in 30 rows": [() => sideways(Array(30).fill("radius")), "100,000"],
  "16 MB of blank lines": [() => filled("\n"), "no radii"],
  "16 MB of empty rows": [() => filled(";\r\n"), "no radii"],
  "16 MB of comments": [() => filled("# a\n"), "300,000 lines"],
  "16 MB of comments below": [() => `0\n${filled("# a\n")}`, "300,000 lines"],
  "16 MB of rules": [() => `1\n${filled("--\n")}`, "300,000 lines"],
  "16 MB of words": [() => filled("a "), "not a number"],
  "16 MB of a wide table": [() => `a,radius\n${filled(`${"1,".repeat(70)}1\n`)}`, "limit"],
  "16 MB of JSON": [() => `{"radii":[${filled("1,")}1]}`, "100,000"],
  "16 MB of records": [() => `[${filled('{"r":1},')}{"r":1}]`, "100,000"],
  "XYZ of a billion": [() => "1000000000\nProperties=radius:R:1\n1", "100,000"],
  "16 MB of XYZ frames": [() => filled("1\nProperties=r:R:1\n1\n"), "100,000 frames"],
  "LAMMPS data of a billion": [() => `\n1000000000 atoms\n${DATA}1 1 1 1 1 1 1`, "100,000"],
  "16 MB of LAMMPS data": [() => `\n2 atoms\n${DATA}${filled("1 1 1 1 1 1 1\n")}`, "more follows"],
  "16 MB of time steps": [() => filled(`${DUMP}\n1\n`), "100,000 frames"],
  "16 MB of a dump's columns": [() => DUMP + filled(" q"), "1,000 properties"],
  "a .pac of a billion": [() => "#PACKING\n#CONTENT\nSphere\n1000000000\n1 0 0 0", "100,000"],
  "VTK of a billion": [() => "# vtk DataFile\n\nPOINTS 1000000000 double", "100,000"],
  "a Gmsh script of a billion": [
    () => "// The pore space of a Spherebox packing, spheres=1000000000",
    "100,000",
  ],
  "16 MB of x y z r": [() => filled("-1 1 1 1\n"), "100,000"],
  "16 MB of .xyzd": [() => Buffer.from(new Float64Array(MOST_BYTES / 8).fill(1).buffer), "100,000"],
  "1,001 classes": [() => `Sieve,Retained\n${classes(1001)}`, "1,000 classes", GENERATE],
  "a million classes": [() => `Sieve,Retained\n${classes(1e6)}`, "100,000", GENERATE],
  "a million samples": [
    () => `Sample,Sieve,Passing\n${filled("a,1,0\na,2,9\nb,1,0\nb,2,9\n")}`,
    "100,000",
    GENERATE,
  ],
  "a workbook of 200 MB": [() => zipped({ "xl/workbook.xml": " ".repeat(2e8) }), "16 MB"],
  "a workbook of 251 sheets": [() => xlsx("", 251), "250 sheets"],
  "a sheet of 100,001 sizes": [() => xlsx("<row><c><v>1</v></c></row>".repeat(100_001)), "100,000"],
  "a sheet of far cells": [() => xlsx(farCells(2000)), "16 MB"],
  "a cell repeated 1e10 times": [() => ods(1e6, 1e4, ""), "4,000,000 cells"],
  "1 MB of a cell, repeated": [() => ods(1000, 1000, "a".repeat(1e6)), "16 MB"],
  "16 MB of brackets": [() => filled("["), "limit of 32"],
  "16 MB of nested JSON": [() => `{"radii":${filled("[")}`, "cut short"],
  "a radius of 1e31": [() => "1e31", "1e-30 to 1e30"],
  "radii 2,000,000 to 1": [() => "2 1e-6", "1,000,000 to 1"],
  "a base of 9,000,000 radii": [() => "1e-6", "1,000,000 times"],
};

/** Spheres of many digits on a cubic grid, or all at its first site. */
export function packingFile(count, coincident) {
  const across = Math.ceil(Math.cbrt(count));
  const spheres = Array.from({ length: count }, (_, index) => {
    const site = coincident ? 0 : index;
    const [x, y, z] = [site, site / across, site / across ** 2].map(
      (steps) => (2 * (Math.floor(steps) % across) + 1) * Math.SQRT2,
    );
    return { radius: 0.4 + ((index * Math.SQRT2) % 1), x, y, z };
  });
  const side = 2 * across * Math.SQRT2;
  const height = spheres.reduce((top, { z, radius }) => Math.max(top, z + radius), 0);
  const box = { length: side, width: side, height };
  return JSON.stringify({ format: "spherebox-packing", version: 1, ...box, spheres });
}
