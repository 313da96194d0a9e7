import { useRef, useState } from "preact/hooks";
import type { Problem } from "spherebox/engine";
import { useAttempt } from "../sequences/attempt";
import type { Order } from "../sequences/order";

/** The reader's order and what became of it. They have no best until they have made a try. */
export function useTries(instance: Problem, first: Order) {
  const given = useRef(first).current;
  const [order, setOrder] = useState(given);
  const { value: attempt, error } = useAttempt(instance, order);
  const seen = useRef({ lowest: Number.POSITIVE_INFINITY, hasTried: false }).current;
  if (attempt) {
    seen.lowest = Math.min(attempt.settled.height, seen.lowest);
    seen.hasTried ||= attempt.order !== given;
  }
  const lowest = seen.hasTried ? seen.lowest : undefined;
  const scores = [
    { id: "lesson-built", name: "As built", height: attempt?.built.height },
    { id: "lesson-settled", name: "Pushed down", height: attempt?.settled.height },
    { id: "lesson-lowest", name: "Your best", height: lowest, missing: "no try yet" },
  ];
  return { order, setOrder, attempt, error, lowest, scores };
}
