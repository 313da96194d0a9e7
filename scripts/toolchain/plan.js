// Decides which parts of `npm test` run on this machine, and words what is left out.

/** Whether leaving a part out is a failure. `named` are the stages that the user asked for. */
export function mustRunAll(named, environment) {
  return named.length > 0 || !["", "0", "false"].includes(environment.CI?.toLowerCase() ?? "");
}

/**
 * Divides parts by whether their `needs` are met. `tryToMeet` is called once for each need, and
 * returns advice if it could not meet it.
 */
export function plan(parts, tryToMeet) {
  const needs = [...new Set(parts.flatMap((part) => part.needs))];
  const advice = new Map(needs.map((need) => [need, tryToMeet(need)]));
  const judged = parts.map((part) => ({
    ...part,
    advice: part.needs.map((need) => advice.get(need)).filter(Boolean),
  }));
  return {
    runnable: judged.filter((part) => part.advice.length === 0),
    leftOut: judged.filter((part) => part.advice.length > 0),
  };
}

export function titleOf({ stage, half }) {
  return half ? `${stage} (${half})` : stage;
}

/** Each piece of advice once, under the parts that wait for it. */
export function explain(leftOut) {
  const paragraphs = [...new Set(leftOut.flatMap((part) => part.advice))].map((advice) => {
    const titles = leftOut.filter((part) => part.advice.includes(advice)).map(titleOf);
    return `For ${titles.join(", ")}:\n${advice}`;
  });
  return [leftOut.map(titleOf).join(", "), ...paragraphs].join("\n\n");
}
