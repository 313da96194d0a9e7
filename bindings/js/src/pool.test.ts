// The pool with the real wasm modules. Its workers run in this thread, but speak only by messages.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { initSync } from "../generated/solver";
import { core, SolverPool } from "./engine";

const spawned = vi.hoisted(() => []);

vi.mock("./worker?worker&inline", async () => {
  const { createHost } = await import("./host");
  return {
    default: class {
      alive = true;
      later = (task) => setImmediate(() => this.alive && task());
      receive = createHost({
        defer: this.later,
        post: (message, transfer) => {
          const data = structuredClone(message, { transfer });
          this.later(() => this.onmessage({ data }));
        },
      });
      constructor() {
        spawned.push(this);
      }
      postMessage(message) {
        const data = structuredClone(message);
        this.later(() => this.receive(data));
      }
      terminate() {
        this.alive = false;
      }
    },
  };
});

const bytesOf = (address) => readFileSync(`bindings/js/generated/${basename(address)}`);
const { memory } = initSync({ module: bytesOf("solver_bg.wasm") });
const fetched = vi.fn(async (address) => new Response(bytesOf(address)));
vi.stubGlobal("fetch", fetched);
vi.stubGlobal("requestAnimationFrame", setImmediate);

const instance = { length: 17, width: 16, radii: [1, 2, 3, 4, 5, 4.5, 3.5, 2.5, 1.5, 3, 4, 2] };
const brief = { seed: 3, work: 40_000, workers: 1 };
const endless = { ...brief, work: 1e12 };

function solve(settings, { pool = new SolverPool(), from = undefined, listen = (_) => ({}) } = {}) {
  return new Promise((done, reject) => {
    const error = (message) => reject(new Error(message));
    const listener = { ...listen(() => run.stop()), done, error };
    const run = pool.start({ instance, settings, from }, listener);
  });
}

beforeEach(() => {
  spawned.length = 0;
});

test("a run returns the instance's spheres, apart and inside the box", async () => {
  const { best, stopped, bound } = await solve(brief);
  const { spheres, height } = best.packing;
  expect(stopped).toBe("work");
  expect(height).toBeGreaterThan(bound.height);
  expect(spheres.map(({ radius }) => radius)).toEqual(instance.radii);
  expect(Math.max(...spheres.map(({ z, radius }) => z + radius))).toBeCloseTo(height, 8);
  spheres.forEach(({ x, y, z, radius }, index) => {
    const room = Math.min(x, instance.length - x, y, instance.width - y, z);
    const gaps = spheres
      .slice(0, index)
      .map((other) => Math.hypot(x - other.x, y - other.y, z - other.z) - other.radius);
    expect(Math.min(room, ...gaps)).toBeGreaterThan(radius - 1e-8);
  });
});

test("two pools at once repeat each other, whether or not one is watched", async () => {
  const settings = { ...brief, work: 600_000, workers: 3 };
  const frame = vi.fn();
  const [plain, watched] = await Promise.all([
    solve(settings),
    solve(settings, { listen: () => ({ frame }) }),
  ]);
  expect(watched.best.packing).toEqual(plain.best.packing);
  expect(watched.work).toBe(plain.work);
  // Each of the two modules once.
  expect(fetched).toHaveBeenCalledTimes(2);
});

test("a live frame holds a centre for each sphere", async () => {
  const frame = vi.fn();
  await solve(endless, { listen: (stop) => ({ frame: frame.mockImplementation(stop) }) });
  expect(frame.mock.calls[0][0].centres).toBeInstanceOf(Float32Array);
  expect(frame.mock.calls[0][0].centres).toHaveLength(3 * instance.radii.length);
});

test("Stop keeps the best", async () => {
  const best = vi.fn();
  const listen = (stop) => ({ best: best.mockImplementation(stop) });
  const result = await solve({ ...endless, workers: 2 }, { listen });
  expect(result.stopped).toBe("interrupted");
  expect(result.best.packing.height).toBe(best.mock.lastCall[0].packing.height);
});

test("Stop before the run has begun still gives a packing", async () => {
  const result = await new Promise((done) => {
    new SolverPool().start({ instance, settings: endless }, { done }).stop();
  });
  expect(result.best.packing.spheres).toHaveLength(instance.radii.length);
});

test("going on from a packing never ends higher, and an invalid one is refused", async () => {
  const from = (await solve(brief)).best.packing;
  const next = await solve({ ...brief, seed: 4, work: 1 }, { from });
  expect(next.best.packing.height).toBeLessThanOrEqual(from.height);
  await expect(solve(brief, { from: { ...from, height: 10 } })).rejects.toThrow(/is invalid/);
});

test("more workers than a page can keep are refused", async () => {
  await expect(solve({ ...brief, workers: 65 })).rejects.toThrow(/^workers must be a whole number/);
});

test("fifty runs, and fifty cancelled, need no more workers or memory than the first", async () => {
  const pool = new SolverPool();
  // A budget that pays for two workers, and a target that ends the run at once.
  const settings = { ...brief, work: 1e6, target: 100, workers: 2 };
  // Large enough that a search which was never freed would show.
  const large = { length: 60, width: 60, radii: new Array(5000).fill(1) };
  const round = async () => {
    await new Promise((started) => pool.start({ instance: large, settings }, { started }));
    await solve(settings, { pool });
  };
  await round();
  const afterFirst = memory.buffer.byteLength;
  for (let count = 0; count < 50; count++) await round();
  expect(spawned).toHaveLength(2);
  expect(memory.buffer.byteLength).toBeLessThan(2 * afterFirst);
  pool.dispose();
  expect(spawned.filter((worker) => worker.alive)).toEqual([]);
});

test("a call that faults is rejected, and the next gets a new worker", async () => {
  const [broken, next] = await Promise.allSettled([core.noSuchExport(), core.freshSeed()]);
  expect(broken.reason.message).toMatch(/internal error/);
  expect(Number.isInteger(next.value)).toBe(true);
  expect(spawned.map((worker) => worker.alive)).toEqual([false, true]);
});

test.each([
  ["seed", -1, "--seed: it must be a whole number from 0 up"],
  ["seed", 2n ** 60n, "--seed: in a link or a script it is 9007199254740991 at most"],
  ["work", 1.5, "--work: it must be a whole number from 1 up"],
  ["seconds", Number.NaN, "--seconds: it must be a number above 0"],
  ["threads", 0, "--threads: it must be a whole number from 1 to 1024"],
])("%s = %s is refused in plain words", async (keyword, value, message) => {
  const entries = [
    ["container", { text: "ball" }],
    [keyword, { text: `${value}` }],
  ];
  const { errors } = await core.readForm({ sizes: { numbers: [1] }, entries });
  expect(errors.map(({ lines }) => lines)).toEqual([[message]]);
});
