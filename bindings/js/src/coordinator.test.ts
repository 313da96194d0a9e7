// The pool against scripted workers, on a fake clock: who is told what, and when a run is over.
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { SolverPool } from "./pool";

const workers = vi.hoisted(() => []);

vi.mock("./module", async () => {
  const { readFileSync } = await import("node:fs");
  const { initSync, Rules } = await import("../generated/spherebox");
  initSync({ module: readFileSync("bindings/js/generated/spherebox_bg.wasm") });
  return {
    solverModule: async () => ({}),
    drawSeed: async () => 77,
    makeRules: async (...run) => new Rules(...run),
  };
});
vi.mock("./worker?worker&inline", () => ({
  default: class {
    orders = [];
    terminate = vi.fn();
    constructor() {
      workers.push(this);
    }
    postMessage(order) {
      this.orders.push(order);
    }
    get last() {
      return this.orders.at(-1);
    }
    say(report) {
      this.onmessage({ data: { job: this.last.job, memory: 0, work: 10, events: [], ...report } });
    }
  },
}));

const instance = { length: 4, width: 4, radii: [1] };
const placed = (height, x = 1) => ({ height, centres: Float64Array.of(x, 1, height - 1) });
let pool: SolverPool;

async function start(settings = {}, more = {}) {
  const heard = { started: vi.fn(), best: vi.fn(), note: vi.fn(), done: vi.fn(), error: vi.fn() };
  const run = pool.start(
    { instance, settings: { workers: 2, ...settings } },
    { ...heard, ...more },
  );
  await vi.advanceTimersByTimeAsync(0);
  const team = workers.filter((worker) => worker.terminate.mock.calls.length === 0);
  for (const worker of team) worker.say({ type: "started", bound: { height: 2 } });
  return { run, heard, team, result: () => heard.done.mock.calls[0][0] };
}

beforeEach(() => {
  vi.useFakeTimers();
  workers.length = 0;
  pool = new SolverPool();
});

afterEach(() => {
  pool.dispose();
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test("only lower packings are announced, and a note only once", async () => {
  const { heard, team } = await start();
  const events = [{ event: "note", text: "Nothing to vary." }];
  team[0].say({ type: "working", best: placed(5), events });
  team[1].say({ type: "working", best: placed(6), events });
  team[1].say({ type: "working", best: placed(4) });
  expect(heard.best.mock.calls.map(([best]) => best.packing.height)).toEqual([5, 4]);
  expect(heard.note.mock.calls).toEqual([[{ text: "Nothing to vary." }]]);
  expect(heard.started.mock.calls).toMatchObject([[{ seed: 77, record: { workers: 2 } }]]);
});

test("a trade waits for everyone, and a tie goes to the first worker", async () => {
  const { team } = await start({ workers: 3 });
  team[2].say({ type: "trading", best: placed(4, 3) });
  team[0].say({ type: "trading", best: placed(5, 1) });
  expect(team.map((worker) => worker.last.type)).toEqual(["start", "start", "start"]);
  team[1].say({ type: "stopped", reason: "work", best: placed(4, 2) });
  expect(team[0].last).toMatchObject({ type: "trade", offer: placed(4, 2) });
  expect(team[2].last).toMatchObject({ type: "trade", offer: placed(4, 2) });
});

test("parts of a shared step go to all, until one worker has ended", async () => {
  const { team } = await start({ work: 1e6 });
  const parts = [Float64Array.of(1), Float64Array.of(2, 3)];
  team[1].say({ type: "gathering", part: parts[1] });
  team[0].say({ type: "gathering", part: parts[0] });
  for (const worker of team) expect(worker.last).toMatchObject({ type: "gather", parts });
  team[0].say({ type: "gathering", part: parts[0] });
  team[1].say({ type: "stopped", reason: "work", best: placed(3) });
  expect(team[0].last).toEqual({ type: "gather", job: expect.any(Number) });
});

test("under seconds, a goal stops the others at once", async () => {
  const { team, result } = await start();
  team[1].say({ type: "stopped", reason: "optimal", best: placed(2), certificate: "proof" });
  expect(team[0].last.type).toBe("stop");
  team[0].say({ type: "stopped", reason: "interrupted", best: placed(3) });
  expect(result()).toMatchObject({ stopped: "optimal", certificate: "proof", work: 20 });
});

test("under work, a goal stops the others only at their next trade", async () => {
  const { team } = await start({ work: 1e6 });
  team[1].say({ type: "stopped", reason: "target", best: placed(3) });
  expect(team[0].last.type).toBe("start");
  team[0].say({ type: "trading", best: placed(4) });
  expect(team[0].last.type).toBe("stop");
});

test("Stop does not wait for a worker that stays silent", async () => {
  const { run, team, result } = await start();
  team[0].say({ type: "working", best: placed(3) });
  run.stop();
  team[1].say({ type: "stopped", reason: "interrupted", best: placed(4), certificate: "other" });
  await vi.advanceTimersByTimeAsync(200);
  expect(result()).toMatchObject({ stopped: "interrupted", best: { packing: { height: 3 } } });
  expect(result().certificate).toBeUndefined();
  expect(team.map((worker) => worker.terminate.mock.calls.length)).toEqual([1, 0]);
});

test("Stop waits for a first packing", async () => {
  const { run, heard, team, result } = await start({ workers: 1 });
  run.stop();
  await vi.advanceTimersByTimeAsync(2000);
  expect(heard.error).not.toHaveBeenCalled();
  team[0].say({ type: "stopped", reason: "interrupted", best: placed(4) });
  expect(result().best.packing.height).toBe(4);
});

test.each([
  ["panics", (worker) => worker.say({ type: "failed", message: "Boom.", fatal: true }), /Boom/],
  ["dies", (worker) => worker.onerror(), /could not run/],
  ["hangs", () => vi.advanceTimersByTimeAsync(15_000), /stopped answering/],
])("a worker that %s is replaced, and its best survives", async (_, strike, message) => {
  const { heard, team } = await start();
  team[0].say({ type: "working", best: placed(3) });
  team[1].say({ type: "trading", best: placed(4) });
  await strike(team[0]);
  team[1].say({ type: "stopped", reason: "interrupted", best: placed(4) });
  expect(heard.error.mock.calls).toMatchObject([
    [expect.stringMatching(message), { best: { packing: { height: 3 } } }],
  ]);
  expect(heard.done).not.toHaveBeenCalled();
  const next = await start();
  expect(next.team).toEqual([team[1], workers[2]]);
});

test("late messages of a replaced run reach nobody", async () => {
  const first = await start({ workers: 1 });
  const { job } = first.team[0].last;
  const second = await start({ workers: 1 });
  first.team[0].say({ type: "stopped", reason: "time", best: placed(3), job });
  for (const { heard } of [first, second]) {
    expect(heard.best).not.toHaveBeenCalled();
    expect(heard.done).not.toHaveBeenCalled();
  }
});

test("a worker whose memory has grown large is not kept", async () => {
  const { team } = await start();
  team[0].say({ type: "stopped", reason: "time", best: placed(3), memory: 200e6 });
  team[1].say({ type: "stopped", reason: "time", best: placed(3), memory: 2e6 });
  expect(team.map((worker) => worker.terminate.mock.calls.length)).toEqual([1, 0]);
  expect(vi.getTimerCount()).toBe(0);
});

test("frames are asked of the leader, and only while the page is drawn", async () => {
  const drawing = [];
  vi.stubGlobal("requestAnimationFrame", (callback) => drawing.push(callback));
  const { team } = await start({}, { frame: vi.fn() });
  team[1].say({ type: "working", best: placed(3) });
  await vi.advanceTimersByTimeAsync(2000);
  expect(team.map((worker) => worker.last.type)).toEqual(["start", "start"]);
  for (const callback of drawing) callback();
  expect(team.map((worker) => worker.last.type)).toEqual(["start", "frame"]);
});
