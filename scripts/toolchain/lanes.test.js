import { expect, test } from "vitest";
import { runLanes } from "./lanes.js";

const PARTS = [
  { stage: "lint", lane: "native" },
  { stage: "rust", lane: "native" },
  { stage: "wasm", lane: "browsers" },
  { stage: "page" },
];

/** What happens, in order. The part named `failing` fails at once. */
async function history(parts, failing) {
  const events = [];
  const runner = (place) => async (part) => {
    events.push(`${part.stage} ${place}`);
    if (part.stage === failing) throw new Error("failed");
    await new Promise(setImmediate);
    events.push(`${part.stage} ends`);
  };
  const ways = { here: runner("here"), apart: runner("apart") };
  await runLanes(parts, ways).catch((error) => events.push(error.message));
  return events.join(", ");
}

test("lanes run side by side, each in order, and the rest after them all", async () => {
  expect(await history(PARTS)).toBe(
    "lint apart, wasm apart, lint ends, rust apart, wasm ends, rust ends, page here, page ends",
  );
});

test("a lane that is alone runs here", async () => {
  expect(await history(PARTS.slice(2))).toBe("wasm here, wasm ends, page here, page ends");
});

test("a failure waits for what has begun, and nothing more begins", async () => {
  expect(await history(PARTS, "wasm")).toBe("lint apart, wasm apart, lint ends, failed");
});
