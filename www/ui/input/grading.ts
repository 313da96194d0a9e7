// A size distribution in words, and as the curve that is plotted of it.
import type { Basis, Distribution } from "spherebox/engine";

export interface Profile {
  kind: string;
  basis: Basis;
  /** Diameters in rising order, each with the per cent that is finer. */
  points: [diameter: number, finer: number][];
}

/** The per cent of a normal distribution below each half deviation, from −3 to 3. */
const NORMAL_FINER = [0.1, 0.6, 2.3, 6.7, 15.9, 30.9, 50, 69.1, 84.1, 93.3, 97.7, 99.4, 99.9];

function ofScores(radiusAt: (score: number) => number): Profile["points"] {
  return NORMAL_FINER.map((finer, step) => [2 * radiusAt(step / 2 - 3), finer]);
}

/** `rows` are as the reader writes them: a radius and its share, from the smallest up. */
function ofMix(rows: string): Profile["points"] {
  const parts = rows
    .trim()
    .split("\n")
    .map((row) => row.split(" ").map(Number));
  const total = parts.reduce((sum, [, share = 0]) => sum + share, 0);
  let finer = 0;
  return parts.flatMap(([radius = 0, share = 0]): Profile["points"] => {
    const below = finer;
    finer += (100 * share) / total;
    return [
      [2 * radius, below],
      [2 * radius, finer],
    ];
  });
}

/** Of each kind that a text can hold. */
export function profileOf(given: Distribution): Profile | undefined {
  if ("curve" in given)
    return { kind: "a curve", basis: given.curve.basis, points: given.curve.passing };
  if ("mix" in given)
    return { kind: "a mix", basis: given.mix.basis, points: ofMix(given.mix.rows) };
  if ("normal" in given) {
    const { mean, deviation } = given.normal;
    return {
      kind: "normal",
      basis: "number",
      points: ofScores((score) => mean + score * deviation),
    };
  }
  if (!("logNormal" in given)) return undefined;
  const { median, spread, basis } = given.logNormal;
  return { kind: "log-normal", basis, points: ofScores((score) => median * spread ** score) };
}
