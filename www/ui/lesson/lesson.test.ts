import { expect, test } from "vitest";
import { asGiven, drawOrders, radiiIn, seededRandom } from "../sequences/order";
import { FOUR, TEN } from "./instances";
import { lessonInstance, MOST_SPHERES } from "./sample";
import { projection } from "./search/projection";
import { beatsOf, leastChi, roundsOf } from "./search/rounds";
import { capOutlines } from "./space/cap";
import { BETA, CORNERS, EDGES, FACES, opposite } from "./space/corners";
import { distance, greatestDistance } from "./space/space";
import { CONTESTS, chiOf, drawSample, figuresOf, winsOfSecond } from "./spread/samples";

const apart = (one, other) => Math.hypot(...one.map((value, axis) => value - other[axis]));

test("a small instance is taught as it is", () => {
  const radii = Array.from({ length: MOST_SPHERES }, (_, row) => 1 + (row % 7));
  const taught = lessonInstance({ length: 50, width: 40, radii });
  expect(taught).toMatchObject({ length: 50, width: 40, sampledFrom: null, allEqual: false });
  expect([...taught.radii]).toEqual(radii);
});

test("a crowd's model keeps its range of radii, on a base that holds the largest", () => {
  const radii = [5, ...Array.from({ length: 5000 }, (_, row) => 0.5 + row / 5000)];
  const {
    length,
    width,
    radii: taught,
    sampledFrom,
  } = lessonInstance({ length: 90, width: 10, radii });
  expect([taught[0], taught.at(-1), sampledFrom]).toEqual([0.5, 5, 5001]);
  expect(length).toBeLessThan(45);
  expect(width).toBe(10);
});

test("the distance is between radii, so exchanging equal spheres is no step", () => {
  expect(distance([0, 1, 2], [2, 1, 0], [1, 2, 4])).toBeCloseTo(Math.sqrt(18), 12);
  expect(distance([0, 1, 2], [1, 0, 2], [2, 2, 4])).toBe(0);
  expect(greatestDistance([2, 4, 1])).toBeCloseTo(Math.sqrt(18), 12);
});

test("the solid keeps every distance, and its corners lie on a sphere of diameter β", () => {
  expect(new Set(CORNERS.map(({ name }) => name)).size).toBe(24);
  for (const { order, point } of CORNERS) {
    expect(Math.hypot(...point)).toBeCloseTo(BETA / 2, 12);
    expect(distance(order, opposite(order), FOUR.radii)).toBeCloseTo(BETA, 12);
    for (const other of CORNERS) {
      expect(apart(point, other.point)).toBeCloseTo(distance(order, other.order, FOUR.radii), 12);
    }
  }
});

test("seen from the side, a ball takes in the part of the sphere beyond a straight cut", () => {
  const [cut, rim] = capOutlines([0, 5, 0], 6);
  for (const [, up] of cut) expect(up).toBeCloseTo(1.4, 12);
  expect(Math.max(...cut.map(([right]) => right))).toBeCloseTo(4.8, 12);
  expect(Math.max(...rim.map((point) => apart(point, [0, 5])))).toBeCloseTo(6, 12);
  expect(capOutlines([0, 0, 5], 6)[1]).toEqual([]);
});

test("the solid is a truncated octahedron", () => {
  expect(EDGES).toHaveLength(36);
  expect(FACES.map((face) => face.length).sort()).toEqual([
    ...Array(6).fill(4),
    ...Array(8).fill(6),
  ]);
});

test("samples have the average and spread asked for, and the lower χ usually wins", () => {
  const random = seededRandom(3);
  const pool = Array.from({ length: 80 }, () => random() + random() + random());
  const wide = { mean: 61.5, sigma: 2.5 };
  const many = figuresOf(Array.from({ length: 500 }, () => drawSample(pool, wide, random)).flat());
  expect(many).toEqual({ mean: expect.closeTo(61.5, 1), sigma: expect.closeTo(2.5, 1) });
  expect(chiOf(wide)).toBe(57.75);

  const narrow = { mean: 60, sigma: 0.6 };
  expect(winsOfSecond(pool, [narrow, wide])).toBeGreaterThan(0.8 * CONTESTS);
  expect(winsOfSecond(pool, [narrow, { ...wide, sigma: 0.6 }])).toBeLessThan(0.1 * CONTESTS);
});

test("the map lengthens no distance, and keeps those that lie in a plane", () => {
  const points = drawOrders(TEN.radii, 30, 1).map((order) => radiiIn(order, TEN.radii));
  const cast = projection(points.slice(0, 2));
  const [first, second] = points;
  expect(apart(cast(first), cast(second))).toBeCloseTo(apart(first, second), 6);
  for (const point of points) {
    expect(apart(cast(point), cast(first))).toBeLessThanOrEqual(apart(point, first) + 1e-9);
    expect(Math.hypot(...cast(point))).toBeLessThanOrEqual(greatestDistance(TEN.radii) / 2 + 1e-9);
  }
});

test("a map has two axes even if its landmarks are one point", () => {
  const rising = radiiIn(asGiven(TEN.radii), TEN.radii);
  const cast = projection([rising, rising]);
  expect(apart(cast(rising), cast(rising.toReversed()))).toBeCloseTo(
    greatestDistance(TEN.radii),
    6,
  );
  const [order] = drawOrders(TEN.radii, 1, 1);
  expect(Math.abs(cast(radiiIn(order, TEN.radii))[1])).toBeGreaterThan(0.01);
});

test("a round is shown only once its three centres are known, and a restart is left out", () => {
  const centres = [0, 1, 2].map((neighbourhood) => ({ event: "centre", neighbourhood }));
  const samples = [5, 3, 4].map((chi) => ({ event: "sample", chi }));
  const start = [{ event: "search", beta: 9 }, { event: "round", round: 0 }, samples[0]];
  const rest = [{ event: "round", round: 1 }, ...samples, { event: "converged" }];
  const beats = (events) =>
    beatsOf(roundsOf(events)).map(({ round, decided }) => `${round.number},${decided}`);

  expect(beats([...start, ...centres.slice(0, 2)])).toEqual([]);
  const whole = [...start, ...centres, ...rest, ...start];
  expect(beats(whole)).toEqual(["0,false", "0,true", "1,false", "1,true"]);
  expect(roundsOf(whole)[1].centres).toEqual(centres);
  expect(leastChi(samples)).toBe(samples[1]);
});
