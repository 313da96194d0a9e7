import { useRef, useState } from "preact/hooks";
import type { Problem } from "../../solver";
import { useAttempt } from "../sequences/attempt";
import type { Order } from "../sequences/order";

/** The reader's order and what became of it. Their best counts only orders that they made. */
export function useTries(instance: Problem, first: Order) {
  const given = useRef(first).current;
  const [order, setOrder] = useState(given);
  const { value: attempt, error } = useAttempt(instance, order);
  const lowest = useRef<number | undefined>(undefined);
  if (attempt && attempt.order !== given) {
    lowest.current = Math.min(attempt.settled.height, lowest.current ?? Number.POSITIVE_INFINITY);
  }
  const scores = [
    { id: "lesson-built", name: "As built", height: attempt?.built.height },
    { id: "lesson-settled", name: "Pushed down", height: attempt?.settled.height },
    { id: "lesson-lowest", name: "Your best", height: lowest.current, missing: "no try yet" },
  ];
  return { order, setOrder, attempt, error, lowest: lowest.current, scores };
}
