// The code that a student hands in: `SB1-`, then in Crockford's base 32 the challenge's tag, the
// order's number, the name and a check. It holds no height. Version 1 must be read for ever.
import type { Problem } from "spherebox/engine";
import { asGiven, type Order } from "../sequences/order";

export interface Entry {
  name: string;
  order: Order;
}

/** A code as it was found in a text, on a line counted from 1. */
export type Found = { code: string; line: number } & ({ entry: Entry } | { fault: string });

export const LONGEST_NAME = 24;

const VERSION = 1;
const DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const DIGIT_BITS = 5;
const HASH_BYTES = 3;
/** A word processor may have changed the hyphen. */
const START = /SB(\d+)\p{Dash}/giu;
/** Digits, and what a broken or quoted line puts between them. */
const RUN = /^[0-9A-Z\s>]*/i;
/** 30 spheres and the longest name take under 200 digits. */
const LONGEST_CODE = 260;

const FAULTS = {
  damaged: "is damaged or cut short. Ask for it again.",
  newer: "is from a newer version of Spherebox.",
  foreign: "is for other spheres or another base.",
  forged: "holds no order of these spheres.",
};

/** The top bytes of FNV-1a. It catches accidents; forgery gains nothing, as heights are redone. */
function hash(bytes: Iterable<number>): number[] {
  let state = 0x811c9dc5;
  for (const byte of bytes) state = Math.imul(state ^ byte, 0x01000193);
  return toBytes(BigInt((state ^ (state << 8)) >>> 8), HASH_BYTES);
}

function toBytes(number: bigint, count: number): number[] {
  return Array.from({ length: count }, (_, byte) => Number((number >> BigInt(8 * byte)) & 255n));
}

/** Tells one challenge's codes, and saved work, from another's. */
export function tagOf({ length, width, radii }: Problem): number[] {
  return hash(new TextEncoder().encode(`${length} ${width} ${Array.from(radii)}`));
}

function bytesForOrder(count: number): number {
  let orders = 1n;
  for (let factor = 2; factor <= count; factor++) orders *= BigInt(factor);
  return Math.ceil(orders.toString(2).length / 8);
}

/** Each sphere's rank among those not yet taken is one digit of the number. */
function numberOf(order: Order): bigint {
  return order.reduceRight((number, sphere, turn) => {
    const rank = order.slice(turn).filter((later) => later < sphere).length;
    return number * BigInt(order.length - turn) + BigInt(rank);
  }, 0n);
}

function orderOf(number: bigint, spheres: Order): Order | null {
  const [left, order] = [[...spheres], [] as number[]];
  let rest = number;
  while (left.length > 0) {
    const choices = BigInt(left.length);
    order.push(...left.splice(Number(rest % choices), 1));
    rest /= choices;
  }
  return rest === 0n ? order : null;
}

/** One line, with nothing that could turn the text around it. Joiners stay: some scripts need them. */
export function cleanName(name: string): string {
  const plain = name.replace(/[\p{Cc}\p{Bidi_Control}\s]+/gu, " ").trim();
  return [...plain.normalize()].slice(0, LONGEST_NAME).join("").trim();
}

export function seal(body: readonly number[]): string {
  const bits = [...body, ...hash(body)].map((byte) => byte.toString(2).padStart(8, "0")).join("");
  const groups = bits.match(new RegExp(`.{1,${DIGIT_BITS}}`, "g")) ?? [];
  const digits = groups.map((group) => DIGITS[Number.parseInt(group.padEnd(DIGIT_BITS, "0"), 2)]);
  return `SB${VERSION}-${digits.join("")}`;
}

function unseal(text: string): number[] | null {
  // Copied by hand, these letters are the digits that they look like.
  const plain = text.toUpperCase().replaceAll("O", "0").replace(/[IL]/g, "1");
  const values = [...plain].map((digit) => DIGITS.indexOf(digit));
  if (values.includes(-1)) return null;
  const bits = values.map((value) => value.toString(2).padStart(DIGIT_BITS, "0")).join("");
  const bytes = (bits.match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2));
  const body = bytes.slice(0, -HASH_BYTES);
  return `${hash(body)}` === `${bytes.slice(-HASH_BYTES)}` ? body : null;
}

export function writeCode(instance: Problem, { name, order }: Entry): string {
  const number = toBytes(numberOf(order), bytesForOrder(order.length));
  return seal([...tagOf(instance), ...number, ...new TextEncoder().encode(cleanName(name))]);
}

function readBody(instance: Problem, body: number[]) {
  if (`${body.splice(0, HASH_BYTES)}` !== `${tagOf(instance)}`) return { fault: FAULTS.foreign };
  const bytes = body.splice(0, bytesForOrder(instance.radii.length));
  const number = bytes.reduceRight((sum, byte) => 256n * sum + BigInt(byte), 0n);
  const order = orderOf(number, asGiven(instance.radii));
  const name = cleanName(new TextDecoder().decode(Uint8Array.from(body)));
  return order && name ? { entry: { name, order } } : { fault: FAULTS.forged };
}

/** A code ends where its check holds: mail may have broken it, or a word may be stuck to it. */
function sealedPart(after: string): { length: number; body: number[] } | null {
  let digits = "";
  for (const { 0: digit, index } of (after.match(RUN)?.[0] ?? "").matchAll(/[0-9A-Z]/gi)) {
    digits += digit;
    const body = unseal(digits);
    if (body) return { length: index + 1, body };
  }
  return null;
}

/** Every code in a text, whatever stands around it. */
export function findCodes(instance: Problem, pasted: string): Found[] {
  // Chat programs put invisible breaks into long words.
  const text = pasted.replace(/\p{Cf}/gu, "").replace(/\r\n?/g, "\n");
  let [line, counted] = [1, 0];
  return [...text.matchAll(START)].flatMap(({ 0: start, 1: version, index }): Found[] => {
    line += text.slice(counted, index).split("\n").length - 1;
    counted = index;
    const after = text.slice(index + start.length, index + start.length + LONGEST_CODE);
    const sealed = Number(version) === VERSION ? sealedPart(after) : null;
    if (sealed) {
      return [
        { code: start + after.slice(0, sealed.length), line, ...readBody(instance, sealed.body) },
      ];
    }
    const isPartOfWord = /\p{L}/u.test(text.charAt(index - 1));
    const fault = Number(version) > VERSION ? FAULTS.newer : FAULTS.damaged;
    return isPartOfWord ? [] : [{ code: start + after.match(/^\w*/)?.[0], line, fault }];
  });
}
