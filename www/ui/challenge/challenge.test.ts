import { expect, test } from "vitest";
import { asGiven, drawOrders } from "../sequences/order";
import { findCodes, seal, tagOf, writeCode } from "./code";
import { boardCsv, markAbove, standingsOf } from "./standings";

const ladder = (count) => ({
  length: 42,
  width: 40,
  radii: Array.from({ length: count }, (_, n) => n + 1),
});
const TWELVE = ladder(12);
const ADA = { name: "Ada", order: [11, 3, 10, 0, 9, 8, 1, 7, 6, 2, 5, 4] };
/** Codes are handed in on paper and kept in mail, so this one must be read for ever. */
const VERSION_1 = "SB1-HW6H5AXWTM942S31MH31C";

const entries = (text) => findCodes(TWELVE, text).map((found) => found.entry ?? found.fault);

test("a code of version 1 is written and read", () => {
  expect(writeCode(TWELVE, ADA)).toBe(VERSION_1);
  expect(entries(VERSION_1)).toEqual([ADA]);
});

test("any order of 4 to 30 spheres comes back, with a name in any script", () => {
  const names = ["Z", "Zoë O'Neil", "李小龙", "مريم", "👩‍🔬", "x".repeat(24)];
  for (let count = 4; count <= 30; count++) {
    const instance = ladder(count);
    const rising = asGiven(instance.radii);
    [rising, rising.toReversed(), ...drawOrders(instance.radii, 4, count)].forEach((order, n) => {
      const entry = { name: names[n], order };
      expect(findCodes(instance, writeCode(instance, entry))[0].entry).toEqual(entry);
    });
  }
});

test.each([
  ["a chat", `[10:02] Ada: here's mine!! ${VERSION_1}. Thanks`],
  ["a link", `<a href="https://example.edu/#radii=1..12&view=board-${VERSION_1}">mine</a>`],
  ["small letters", VERSION_1.toLowerCase()],
  ["a word processor's dash", VERSION_1.replace("-", "–")],
  [
    "letters for the digits that they look like",
    `SB1-${VERSION_1.slice(4).replaceAll("0", "O").replaceAll("1", "l")}`,
  ],
  ["an invisible break", `${VERSION_1.slice(0, 12)}\u200b${VERSION_1.slice(12)}`],
  ["a line that mail has broken", `> ${VERSION_1.slice(0, 12)}\r\n> ${VERSION_1.slice(12)}\r\nAda`],
  [
    "groups, as it was dictated",
    `SB1-${VERSION_1.slice(4)
      .match(/.{1,4}/g)
      .join(" ")} is mine`,
  ],
  ["a word stuck to it", `mine${VERSION_1}thanks`],
  ["talk of a USB3-stick", `It is on my USB3-stick: ${VERSION_1}`],
])("a code is found with %s", (_, text) => {
  expect(entries(text)).toEqual([ADA]);
});

test("codes with nothing between them are each read", () => {
  expect(entries(VERSION_1 + VERSION_1)).toEqual([ADA, ADA]);
});

test("no changed, lost or exchanged character gives another entry", () => {
  const damaged = [];
  for (let at = "SB1-".length; at < VERSION_1.length; at++) {
    const [before, here, after] = [VERSION_1.slice(0, at), VERSION_1[at], VERSION_1.slice(at + 1)];
    damaged.push(before, before + after, before + after.slice(0, 1) + here + after.slice(1));
    for (const digit of "0123456789ABCDEFGHJKMNPQRSTUVWXYZ") damaged.push(before + digit + after);
  }
  const outcomes = new Set(damaged.flatMap(entries).map((read) => JSON.stringify(read)));
  expect(outcomes).toEqual(
    new Set([JSON.stringify(ADA), '"is damaged or cut short. Ask for it again."']),
  );
});

test("a refused code has its line and its cause", () => {
  const noOrder = seal([...tagOf(TWELVE), 255, 255, 255, 255, 65]);
  const noName = seal([...tagOf(TWELVE), 0, 0, 0, 0]);
  const foreign = writeCode({ ...TWELVE, width: 41 }, ADA);
  const text = ["", noOrder, noName, foreign, VERSION_1.replace("SB1", "SB2")].join("\r\n");
  expect(findCodes(TWELVE, text).map(({ line, fault }) => `${line} ${fault}`)).toEqual([
    "2 holds no order of these spheres.",
    "3 holds no order of these spheres.",
    "4 is for other spheres or another base.",
    "5 is from a newer version of Spherebox.",
  ]);
});

test("a name made by hand is still one short line that turns no text around it", () => {
  const name = new TextEncoder().encode(`\u202eAda\r\n${"x".repeat(40)}`);
  const [entry] = entries(seal([...tagOf(TWELVE), 0, 0, 0, 0, ...name]));
  expect(entry.name).toBe(`Ada ${"x".repeat(20)}`);
});

test("the mark is the next round number, at any scale and whatever the last digits", () => {
  const heights = [31.4159, 24 - 1e-9, 24 + 1e-9, 99.97, 1.2345e-7, 6.5e11];
  expect(heights.map(markAbove)).toEqual([31.5, 24.1, 24.1, 100, 1.24e-7, 6.51e11]);
});

const RADII = [1, 1, 2];
const result = (name, height, order) => ({ name, attempt: { order, settled: { height } } });

test("the board has each name's best, shares a tie, and tells of a repeated order", () => {
  const results = [
    result("Ada", 7, [0, 2, 1]),
    result("Ben", 5, [2, 0, 1]),
    result("Cy", 5 + 1e-9, [2, 1, 0]),
    result("Ada", 6, [0, 1, 2]),
  ];
  expect(standingsOf(results, RADII)).toMatchObject([
    { rank: 1, name: "Ben", sameAs: undefined },
    { rank: 1, name: "Cy", sameAs: "Ben" },
    { rank: 3, name: "Ada", height: 6 },
  ]);
});

test("in the CSV a name is neither a formula nor two cells", () => {
  const results = [result('=SUM(1,"2")', 5.25, [2, 0, 1]), result("@b", 7, [0, 1, 2])];
  expect(boardCsv(standingsOf(results, RADII), RADII, 6).split("\r\n")).toEqual([
    "\ufeffrank,name,height,mark,beats_mark,radii_in_order",
    `1,"'=SUM(1,""2"")",5.25,6,yes,"2 1 1"`,
    `2,"'@b",7,6,no,"1 1 2"`,
    "",
  ]);
});
