// The board: who is where, from heights that the solver has worked out again.
import { leader } from "../race/verdict";
import type { Tried } from "../sequences/attempt";
import { radiiIn } from "../sequences/order";

export interface Result {
  name: string;
  attempt: Pick<Tried, "order" | "settled">;
}

export interface Standing extends Result {
  /** Level heights share one. */
  rank: number;
  height: number;
  /** Who handed in the very same order earlier in the text. */
  sameAs?: string;
}

const MARK_DIGITS = 3;
/** Wider than a tie, so that the height itself beats its mark. */
const MARK_CLEARANCE = 1e-5;

/** The next round number above a height: it can be beaten, and no last digit of a solver moves it. */
export function markAbove(height: number): number {
  const [digits, exponent] = (height * (1 + MARK_CLEARANCE)).toExponential().split("e");
  const steps = Math.ceil(Number(digits) * 10 ** (MARK_DIGITS - 1));
  return Number(`${steps}e${Number(exponent) - MARK_DIGITS + 1}`);
}

/** Each name once, with its lowest height; the lowest first. */
export function standingsOf(results: readonly Result[], radii: ArrayLike<number>): Standing[] {
  const sequence = ({ attempt }: Result) => `${radiiIn(attempt.order, radii)}`;
  const bests = results
    .map((result) => ({ ...result, height: result.attempt.settled.height }))
    .sort((one, other) => one.height - other.height)
    .filter(({ name }, place, all) => all.findIndex((other) => other.name === name) === place);
  return bests.map((best) => {
    const first = results.find((other) => sequence(other) === sequence(best))?.name;
    const rank = 1 + bests.filter((other) => leader(other.height, best.height) === 0).length;
    return { ...best, rank, sameAs: first === best.name ? undefined : first };
  });
}

/** A spreadsheet runs a cell that begins like a formula, even in quotes, unless `'` comes first. */
function textCell(text: string): string {
  return `"${text.replace(/^[=+\-@＝＋－＠]/, "'$&").replaceAll('"', '""')}"`;
}

export function boardCsv(standings: readonly Standing[], radii: ArrayLike<number>, mark: number) {
  const rows = standings.map(({ rank, name, height, attempt }) => [
    rank,
    textCell(name),
    height,
    mark,
    leader(height, mark) === 0 ? "yes" : "no",
    textCell(radiiIn(attempt.order, radii).join(" ")),
  ]);
  const table = [["rank", "name", "height", "mark", "beats_mark", "radii_in_order"], ...rows];
  // The mark at the start tells Excel that the names are in UTF-8.
  return `\ufeff${table.map((row) => `${row}\r\n`).join("")}`;
}
